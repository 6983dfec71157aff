using System.Text.RegularExpressions;

namespace OrleansGraph.Browser.Tests;

/// <summary>A client of the pages without a browser. It sends its cookies anywhere, and follows nothing.</summary>
internal sealed partial class Visitor(string url)
{
    public string Url { get; set; } = url;

    public Dictionary<string, string> Cookies { get; } = [];

    /// <summary>Sent with every request.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    /// <summary>The anti-forgery token of the last page that had one.</summary>
    public string Token { get; set; }

    public static async Task<Visitor> SignedIn(Api tenant)
    {
        var visitor = new Visitor(tenant.Url);
        await visitor.SignIn(tenant.Key);
        Assert.Equal(200, (await visitor.Get("/app/graphs")).Status);
        return visitor;
    }

    public async Task<Answer> SignIn(string key, string next = "")
    {
        await Get("/app/sign-in");
        return await Post("/app/sign-in", ("key", key), ("next", next));
    }

    public Task<Answer> Get(string path) => Send(HttpMethod.Get, path, null);

    public Task<Answer> Post(string path, params (string Name, string Value)[] fields) => Send(
        HttpMethod.Post,
        path,
        new FormUrlEncodedContent(fields.Append((Name: "token", Value: Token)).Where(field => field.Value is not null)
            .Select(field => KeyValuePair.Create(field.Name, field.Value))));

    public Task<Answer> Upload(string path, string fileName, byte[] bytes) => Send(
        HttpMethod.Post,
        path,
        new MultipartFormDataContent
        {
            { new StringContent(Token), "token" },
            { new ByteArrayContent(bytes), "files", fileName },
        });

    [GeneratedRegex("name=\"token\" value=\"([^\"]+)\"")]
    private static partial Regex TokenField();

    private async Task<Answer> Send(HttpMethod method, string path, HttpContent content)
    {
        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false });
        using var request = new HttpRequestMessage(method, Url + path) { Content = content };
        var cookies = string.Join("; ", Cookies.Select(cookie => $"{cookie.Key}={cookie.Value}"));
        foreach (var (name, value) in Headers.Append(new("Cookie", cookies)))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var reply = await http.SendAsync(request);
        var headers = reply.Headers.SelectMany(header => header.Value, (header, value) => (header.Key, value))
            .ToLookup(header => header.Key, header => header.value);
        foreach (var pair in headers["Set-Cookie"].Select(cookie => cookie.Split(';')[0].Split('=', 2)))
        {
            Cookies[pair[0]] = pair[1];
        }

        var body = await reply.Content.ReadAsStringAsync();
        Token = TokenField().Match(body) is { Success: true } field ? field.Groups[1].Value : Token;
        return new Answer((int)reply.StatusCode, headers, body);
    }
}

/// <summary>What a page route answered.</summary>
internal sealed record Answer(int Status, ILookup<string, string> Headers, string Body)
{
    public string Location => Headers["Location"].SingleOrDefault();
}
