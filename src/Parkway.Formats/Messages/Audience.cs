namespace Parkway.Formats.Messages;

/// <summary>Who reads a <see cref="Message"/>, which decides what options are called in it.</summary>
internal enum Audience
{
    /// <summary>A programmer, who sets the properties of option records.</summary>
    Library,

    /// <summary>A user of the <c>parkway</c> command, who passes flags.</summary>
    CommandLine,
}
