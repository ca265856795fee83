using System.Text;
using System.Xml;
using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Writes a network as GraphML, with its names, communities, weights and lengths.</summary>
internal sealed class GraphMlWriter(XmlWriter xml, Network network)
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    public static void Write(Network network, Stream output)
    {
        string[] names = [.. network.Labels.Names ?? [], .. network.Labels.CommunityNames ?? []];
        if (names.FirstOrDefault(name => !name.All(FitsXml)) is string awkward)
        {
            throw new InvalidInputException(
                $"The name {Wording.Quote(awkward)} has a control character, which XML cannot hold. Write .csv."
            );
        }

        var settings = new XmlWriterSettings
        {
            Indent = true,
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            NewLineChars = "\n",
        };
        using var xml = XmlWriter.Create(output, settings);
        new GraphMlWriter(xml, network).WriteDocument();
    }

    private static bool FitsXml(char letter) => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter);

    private static bool IsInteger(string name) => int.TryParse(name, out int number) && name == $"{number}";

    private void WriteDocument()
    {
        xml.WriteStartElement("graphml", Namespace);
        WriteKey("weight", owner: "edge", type: "double");
        WriteKey("length", owner: "edge", type: "double");
        bool areIntegers = network.Labels.CommunityNames?.All(IsInteger) ?? true;
        WriteKey("community", owner: "node", type: areIntegers ? "int" : "string");

        xml.WriteStartElement("graph", Namespace);
        xml.WriteAttributeString("edgedefault", network.Directed ? "directed" : "undirected");
        for (int neuron = 0; neuron < network.Neurons; neuron++)
            WriteNode(neuron);
        foreach (Arc edge in network.EachEdge())
            WriteEdge(edge);
        xml.WriteEndDocument();
    }

    private void WriteKey(string name, string owner, string type)
    {
        xml.WriteStartElement("key", Namespace);
        xml.WriteAttributeString("id", name);
        xml.WriteAttributeString("for", owner);
        xml.WriteAttributeString("attr.name", name);
        xml.WriteAttributeString("attr.type", type);
        xml.WriteEndElement();
    }

    private void WriteNode(int neuron)
    {
        xml.WriteStartElement("node", Namespace);
        xml.WriteAttributeString("id", network.Labels.IdOf(neuron));
        if (network.Labels.Communities is int[] communities)
            WriteData("community", network.Labels.IdOfCommunity(communities[neuron]));
        xml.WriteEndElement();
    }

    private void WriteEdge(Arc edge)
    {
        xml.WriteStartElement("edge", Namespace);
        xml.WriteAttributeString("source", network.Labels.IdOf(edge.Source));
        xml.WriteAttributeString("target", network.Labels.IdOf(edge.Target));
        WriteData("weight", $"{edge.Weight}");
        if (network.HasLengths)
            WriteData("length", $"{edge.Length}");
        xml.WriteEndElement();
    }

    private void WriteData(string key, string text)
    {
        xml.WriteStartElement("data", Namespace);
        xml.WriteAttributeString("key", key);
        xml.WriteString(text);
        xml.WriteEndElement();
    }
}
