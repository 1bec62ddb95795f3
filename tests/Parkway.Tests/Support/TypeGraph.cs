using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Text.RegularExpressions;
using Mono.Cecil;
using MemberReference = Mono.Cecil.MemberReference;
using MethodDefinition = Mono.Cecil.MethodDefinition;
using ModuleDefinition = Mono.Cecil.ModuleDefinition;
using TypeDefinition = Mono.Cecil.TypeDefinition;
using TypeReference = Mono.Cecil.TypeReference;
using TypeSpecification = Mono.Cecil.TypeSpecification;

namespace Parkway.Tests.Support;

/// <summary>A top-level type, and its source file relative to its project.</summary>
public sealed record SourceType(string Name, string File)
{
    public string Folder => File.Contains('/') ? File[..File.LastIndexOf('/')] : ".";

    public override string ToString() => $"{Name} ({File})";
}

public sealed record TypeUse(SourceType User, SourceType Used)
{
    public override string ToString() => $"{User} uses {Used}";
}

/// <summary>
/// Reads from a compiled project which of its types use which. Nested types, and so lambdas and iterators, count as
/// the type around them. Generated types are left out.
/// </summary>
public static class TypeGraph
{
    /// <summary>The entry of a portable PDB that names the source of a type without code, such as an enum.</summary>
    private static readonly Guid TypeDocuments = new("932E74BC-DBA9-4478-8D46-0F32A7BAB3D3");

    public static TypeUse[] Of(string project)
    {
        string stem = Path.Combine(AppContext.BaseDirectory, project);
        using ModuleDefinition module = ModuleDefinition.ReadModule($"{stem}.dll");
        using var symbols = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead($"{stem}.pdb"));
        Dictionary<string, SourceType> sources = [];
        foreach (TypeDefinition type in module.Types)
        {
            string file = WithNested(type)
                .SelectMany(part => Documents(part, symbols.GetMetadataReader()))
                .Select(path => path.Replace('\\', '/').Split($"/src/{project}/"))
                .Where(parts => parts.Length > 1 && !parts[^1].StartsWith("obj/", StringComparison.Ordinal))
                .Select(parts => parts[^1])
                .FirstOrDefault();
            if (file is not null)
            {
                sources[type.FullName] = new(type.Name.Split('`')[0], file);
            }
        }

        TypeDefinition[] written = [.. module.Types.Where(type => sources.ContainsKey(type.FullName))];
        return
        [
            .. from user in written
               let source = File.ReadAllText(Repository.PathOf($"src/{project}/{sources[user.FullName].File}"))
               from used in CompiledUses(user).Union(ConstantUses(source, written))
               where used != user.FullName && sources.ContainsKey(used)
               select new TypeUse(sources[user.FullName], sources[used]),
        ];
    }

    private static IEnumerable<TypeDefinition> WithNested(TypeDefinition type) =>
        type.NestedTypes.SelectMany(WithNested).Prepend(type);

    private static IEnumerable<string> Documents(TypeDefinition type, MetadataReader symbols)
    {
        List<DocumentHandle> documents =
        [
            .. type.Methods
                .Select(method => MetadataTokens.MethodDefinitionHandle((int)method.MetadataToken.RID))
                .Select(method => symbols.GetMethodDebugInformation(method).Document),
        ];
        var entries = symbols.GetCustomDebugInformation(MetadataTokens.EntityHandle(type.MetadataToken.ToInt32()));
        foreach (var entry in entries.Select(symbols.GetCustomDebugInformation))
        {
            if (symbols.GetGuid(entry.Kind) == TypeDocuments)
            {
                int row = symbols.GetBlobReader(entry.Value).ReadCompressedInteger();
                documents.Add(MetadataTokens.DocumentHandle(row));
            }
        }

        return documents.Where(one => !one.IsNil).Select(one => symbols.GetString(symbols.GetDocument(one).Name));
    }

    /// <summary>A compiled constant leaves no trace of the type that declares it, so this reads the source.</summary>
    private static IEnumerable<string> ConstantUses(string source, TypeDefinition[] types)
    {
        string code = Regex.Replace(source, "//.*", "");
        HashSet<string> names = [.. Regex.Matches(code, @"\b(?=(\w+\.\w+))").Select(match => match.Groups[1].Value)];
        return types
            .Where(type => type.Fields.Any(field => field.IsLiteral && names.Contains($"{type.Name}.{field.Name}")))
            .Select(type => type.FullName);
    }

    private static IEnumerable<string> CompiledUses(TypeDefinition user) =>
        WithNested(user).SelectMany(Mentions).SelectMany(TypeNames);

    private static IEnumerable<MemberReference> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. Constraints(type),
        .. type.CustomAttributes.Select(attribute => attribute.AttributeType),
        .. type.Fields,
        .. type.Methods,
        .. type.Methods.SelectMany(Constraints),
        .. type.Methods.Where(method => method.HasBody).SelectMany(MentionsInBody),
    ];

    private static IEnumerable<MemberReference> MentionsInBody(MethodDefinition method) =>
    [
        .. method.Body.Variables.Select(variable => variable.VariableType),
        .. method.Body.ExceptionHandlers.Select(handler => handler.CatchType),
        .. method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MemberReference>(),
    ];

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider generic) =>
        generic.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(one => one.ConstraintType);

    /// <summary>The full names of the top-level types within a type, or within a member's signature.</summary>
    private static IEnumerable<string> TypeNames(MemberReference member)
    {
        if (member is TypeReference { IsNested: false } and not TypeSpecification)
        {
            return [member.FullName];
        }

        MemberReference[] parts = member switch
        {
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments],
            TypeSpecification composed => [composed.ElementType],
            TypeReference nested => [nested.DeclaringType],
            GenericInstanceMethod generic => [generic.ElementMethod, .. generic.GenericArguments],
            MethodReference method =>
                [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(one => one.ParameterType)],
            FieldReference field => [field.DeclaringType, field.FieldType],
            _ => [],
        };
        return parts.SelectMany(TypeNames);
    }
}
