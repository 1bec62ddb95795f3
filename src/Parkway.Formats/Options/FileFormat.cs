namespace Parkway.Formats;

/// <summary>A format of network files. All are read, and those up to <see cref="Parquet"/> are also written.</summary>
public enum FileFormat
{
    /// <summary>A table with commas, semicolons or pipes between its cells.</summary>
    Csv,

    /// <summary>A table with tabs between its cells.</summary>
    Tsv,

    /// <summary>A table with spaces between its cells.</summary>
    EdgeList,

    /// <summary>GraphML.</summary>
    GraphML,

    /// <summary>The Graph Modelling Language.</summary>
    Gml,

    /// <summary>The language of Graphviz.</summary>
    Dot,

    /// <summary>The node-link JSON of NetworkX.</summary>
    Json,

    /// <summary>An Apache Parquet table.</summary>
    Parquet,

    /// <summary>A square table of distances, with or without labels, as text or in a workbook.</summary>
    Matrix,

    /// <summary>A table in an Excel workbook.</summary>
    Xlsx,

    /// <summary>Matrix Market.</summary>
    MatrixMarket,

    /// <summary>The shortest-path format of the DIMACS challenge, <c>.gr</c>.</summary>
    Dimacs,
}
