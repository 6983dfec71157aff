using System.Runtime.CompilerServices;

namespace OrleansGraph.Formats;

/// <summary>
/// Keeps Parquet.Net within bounds on a damaged file. Its metadata parser reads a byte at a time, takes the end of the
/// stream for more data and so never ends, and recurses without limit. This stream throws in both cases.
/// </summary>
internal sealed class StrictStream(Stream inner, CancellationToken deadline = default)
    : ForwardStream(new BufferedStream(inner))
{
    public override bool CanSeek => true;

    public override long Length => Inner.Length;

    public override long Position
    {
        get => Inner.Position;
        set => Inner.Position = value;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        deadline.ThrowIfCancellationRequested();
        return Inner.Seek(offset, origin);
    }

    public override int Read(Span<byte> buffer) => Inner.Read(buffer);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override int ReadByte()
    {
        deadline.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Inner.ReadByte() is var next and >= 0 ? next : throw new EndOfStreamException();
    }
}
