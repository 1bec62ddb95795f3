namespace Parkway;

/// <summary>A model of distributed computing, in which nodes exchange messages along edges in synchronous rounds.</summary>
public enum NetworkModel
{
    /// <summary>LOCAL: a message may have any size.</summary>
    Local = 0,

    /// <summary>CONGEST: a message has at most 4·⌈log₂ n⌉ bits, and longer content takes several rounds.</summary>
    Congest = 1,
}
