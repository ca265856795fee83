namespace HrNetwork.Core;

/// <summary>Input that cannot be used. The message names the value, and what would be right.</summary>
/// <param name="message">The cause, fit to show to a user.</param>
public sealed class InvalidInputException(string message) : Exception(message);
