using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ShipNav.EndToEnd.Tests.Layers;

/// <summary>One folder's use of a type that is declared in another, with an example of it.</summary>
internal sealed record FolderUse(string From, string To, string Example)
{
    public override string ToString() => $"{From} -> {To} ({Example})";
}

/// <summary>Finds which folders of a project use which, by the compiler's own binding of names.</summary>
/// <remarks>Namespaces cannot tell, since a released type keeps its namespace wherever its file goes.</remarks>
internal static class FolderUses
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;"
        + "global using System.Threading; global using System.Threading.Tasks;";

    private static readonly MetadataReference[] Loaded = [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
        .Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    public static List<FolderUse> InProject(string project)
    {
        string root = Checkout.PathOf($"src/{project}");
        return Among(
            project == "ShipNav.Service" ? "shipnav" : project,
            from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories).Order()
            let relative = Path.GetRelativePath(root, path).Replace('\\', '/')
            where relative.Split('/')[0] is not ("bin" or "obj")
            select (relative, File.ReadAllText(path)));
    }

    public static List<FolderUse> Among(string assembly, IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create(
            assembly,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            Loaded.Where(each => Path.GetFileNameWithoutExtension(each.Display) != assembly));

        // Binding is slow, so only names that some other folder declares are bound, and each only until a use is found.
        ILookup<string, string> declarers = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes().Select(DeclaredName).OfType<string>().Select(name => (name, tree)))
            .ToLookup(each => each.name, each => FolderOf(each.tree));
        Dictionary<(string, string), FolderUse> uses = [];
        foreach (SyntaxTree tree in trees)
        {
            (SemanticModel model, string from) = (compilation.GetSemanticModel(tree), FolderOf(tree));
            foreach (SimpleNameSyntax name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (declarers[name.Identifier.Text].All(to => to == from || uses.ContainsKey((from, to)))) continue;
                SymbolInfo bound = model.GetSymbolInfo(name);
                ISymbol? symbol = bound.Symbol ?? bound.CandidateSymbols.FirstOrDefault();
                if (symbol is INamespaceSymbol || symbol?.DeclaringSyntaxReferences is not [var declared, ..]) continue;
                string target = FolderOf(declared.SyntaxTree);
                if (target != from) uses.TryAdd((from, target), new(from, target, $"{Path.GetFileName(tree.FilePath)} uses {name}"));
            }
        }

        return [.. uses.Values];
    }

    /// <summary>The uses that lie on a cycle: those whose target leads back to their origin.</summary>
    public static List<FolderUse> OnCycles(List<FolderUse> uses) => uses.FindAll(use =>
    {
        List<string> reached = [use.To];
        for (int i = 0; i < reached.Count; i++)
            reached.AddRange([.. uses.Where(next => next.From == reached[i]).Select(next => next.To).Except(reached)]);
        return reached.Contains(use.From);
    });

    private static string FolderOf(SyntaxTree tree) => tree.FilePath.LastIndexOf('/') is > 0 and int end ? tree.FilePath[..end] : ".";

    private static string? DeclaredName(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method when first.Modifiers.Any(SyntaxKind.ThisKeyword) =>
            method.Identifier.Text,
        _ => null,
    };
}
