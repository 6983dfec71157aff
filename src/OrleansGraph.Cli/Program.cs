using OrleansGraph.Cli;

using var interruption = new Interruption();
var terminal = new Terminal(Console.OpenStandardOutput(), Console.Error, !Console.IsErrorRedirected);
var context = new CommandContext(terminal, interruption.Token) { Linger = time => interruption.Grace = time };
return interruption.Guard(() => Tool.Run(args, context), terminal);
