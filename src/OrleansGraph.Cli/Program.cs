using OrleansGraph.Cli;

using var interruption = new Interruption();
var terminal = new Terminal(Console.OpenStandardOutput(), Console.Error, !Console.IsErrorRedirected);
return interruption.Guard(() => Tool.Run(args, terminal, interruption.Token), terminal);
