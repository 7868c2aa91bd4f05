using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Commands;

/// <summary>Names the first mistake on a command line. The parser alone takes a misspelt option for a file's name.</summary>
internal static class UsageMistakes
{
    /// <exception cref="CommandException">There is a mistake.</exception>
    public static void Refuse(ParseResult parsed)
    {
        if (parsed.Action is HelpAction) return;
        Command command = parsed.CommandResult.Command;
        string? mistake = (command is RootCommand ? UnknownCommand(parsed, command) : WrongOption(parsed, command))
            ?? Surplus(parsed, command)
            ?? (parsed.Errors is [var first, ..] ? first.Message : null);
        if (mistake is null) return;
        string help = command is RootCommand ? "shipnav --help" : $"shipnav {command.Name} --help";
        throw CommandException.Usage($"{Spelling.Printable(mistake)} See '{help}'.");
    }

    private static string? UnknownCommand(ParseResult parsed, Command root) =>
        parsed.UnmatchedTokens is [string word, ..] ? Unknown(word, [.. root.Subcommands, .. root.Options]) : null;

    private static string Unknown(string word, Symbol[] known)
    {
        IEnumerable<string> names = known.Select(symbol => symbol.Name);
        string nearest = word is not ['-', char letter] ? Suggestion.For(word, names)
            : names.Where(name => name.StartsWith($"--{letter}", StringComparison.Ordinal)).ToArray() is [string only]
                ? $" Did you mean '{only}'?"
                : "";
        return $"There is no {(word.StartsWith('-') ? "option" : "command")} {Spelling.Quote(word)}.{nearest}";
    }

    private static string? WrongOption(ParseResult parsed, Command command)
    {
        Token? previous = null;
        foreach (Token token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            Option? owner = previous?.Type == TokenType.Option ? Find(previous.Value) : null;
            previous = token;
            if (token.Type != TokenType.Argument) continue;
            if (owner?.Arity.MinimumNumberOfValues > 0)
            {
                if (token.Value.StartsWith("--", StringComparison.Ordinal)) return $"{owner.Name} needs a value before {token.Value}.";
            }
            else if (token.Value is ['-', char second, ..] && (second == '-' || char.IsLetter(second)) && !Path.Exists(token.Value))
            {
                return Unknown(token.Value.Split('=')[0], [.. command.Options]);
            }
        }

        return null;

        Option? Find(string name) => command.Options.FirstOrDefault(option => option.Name == name);
    }

    private static string? Surplus(ParseResult parsed, Command command)
    {
        if (parsed.UnmatchedTokens is not [string word, ..]) return null;
        bool hasInputs = command.Options.Any(option => option.Name == "--input");
        return $"{Spelling.Quote(word)} was not expected."
            + (hasInputs ? " Write --config before a configuration, and --input before each address." : "");
    }
}
