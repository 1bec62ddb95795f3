namespace Parkway.Tests.Planning;

/// <summary>A square with a diagonal and a tail, and the files that state requirements on it.</summary>
public abstract class Detours : Scratch
{
    private const string Square = "source,target,weight,color\n"
        + "a,b,1,red\nb,c,1,red\na,d,1,blue\nd,c,2,blue\nc,tail,1,green\n";

    /// <summary>All links. The diagonal from a to c is 1.5 long.</summary>
    protected string Input => Save("in.csv", Square + "a,c,1.5,green\n");

    /// <summary>All but the diagonal, so a to c is 2 long, and 3 without red or without b as a relay.</summary>
    protected string Mesh => Save("mesh.csv", Square);

    /// <summary>Runs a command on the input, with options that may name the files of this class.</summary>
    protected Outcome Run(string command, string options) =>
        Programs.Run([command, Input, .. options.Split(' ').SelectMany(Expand)]);

    private string[] Expand(string word) => word switch
    {
        "MESH" => [Mesh],
        "OUT" => ["-o", PathOf("out.csv")],
        "LISTED" => ["--pairs", Save("listed.csv", "source,target\na,c\nb,c\n")],
        "LIMITED" => ["--pairs", Save("limited.csv", "source,target,limit\na,c,2.5\n")],
        "MIXED" => ["--pairs", Save("mixed.csv", "source,target,limit\na,c,2.5\nb,c,\n")],
        "NAT" => ["--nodes", Save("nodes.csv", "id,nat\na,no\nb,yes\nc,no\nd,no\ntail,no\n"), "--no-relay", "nat"],
        _ => [word],
    };
}
