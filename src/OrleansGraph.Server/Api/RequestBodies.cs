namespace OrleansGraph.Server;

/// <summary>Reads a request's body into memory.</summary>
internal static class RequestBodies
{
    /// <summary>A body that announces too many bytes is refused unread, and any other once it has them.</summary>
    public static async Task<ArraySegment<byte>> ReadWhole(this HttpRequest request, int mostBytes)
    {
        RefusePastLimit(request.ContentLength ?? 0);
        using var whole = new MemoryStream((int)(request.ContentLength ?? 0));
        for (var ended = false; !ended;)
        {
            var read = await request.BodyReader.ReadAsync(request.HttpContext.RequestAborted);
            RefusePastLimit(whole.Length + read.Buffer.Length);
            foreach (var block in read.Buffer)
            {
                whole.Write(block.Span);
            }

            request.BodyReader.AdvanceTo(read.Buffer.End);
            ended = read.IsCompleted;
        }

        return new ArraySegment<byte>(whole.GetBuffer(), 0, (int)whole.Length);

        void RefusePastLimit(long bytes)
        {
            if (bytes > mostBytes)
            {
                throw ServiceException.TooLarge(mostBytes);
            }
        }
    }
}
