"""Writes the files in graphs/ with networkx. They are committed, so that the tests need no Python.

Each holds the arcs a to b of weight 2.5, b to c of weight 1, and d to c of weight 4, or a variation that its name says.
"""

import json
from pathlib import Path

import networkx as nx

FOLDER = Path(__file__).parent / "graphs"
COMMUNITIES = {"a": "visual", "b": "motor & more", "c": "visual", "d": "höher"}


def circuit(kind: type[nx.Graph] = nx.DiGraph) -> nx.Graph:
    graph = kind()
    for node, community in COMMUNITIES.items():
        graph.add_node(node, community=community, size=float("nan"))
    graph.add_weighted_edges_from([("a", "b", 2.5), ("b", "c", 1), ("d", "c", 4)])
    return graph


def write_json(name: str, data: dict[str, object]) -> None:
    (FOLDER / name).write_text(json.dumps(data) + "\n")


def write_plain() -> None:
    nx.write_graphml_xml(circuit(), FOLDER / "circuit.graphml")
    nx.write_gml(circuit(), FOLDER / "circuit.gml")
    nx.write_gexf(circuit(), FOLDER / "circuit-1.1.gexf", version="1.1draft")
    nx.write_gexf(circuit(), FOLDER / "circuit-1.2.gexf")
    write_json("links.json", nx.node_link_data(circuit(), link="links"))
    write_json("edges.json", nx.node_link_data(circuit(), link="edges"))
    write_json("adjacency.json", nx.adjacency_data(circuit()))
    write_json("cytoscape.json", nx.cytoscape_data(circuit()))


def write_undirected() -> None:
    nx.write_gexf(circuit(nx.Graph), FOLDER / "undirected.gexf")
    write_json("undirected-links.json", nx.node_link_data(circuit(nx.Graph), link="links"))
    write_json("undirected-adjacency.json", nx.adjacency_data(circuit(nx.Graph)))


def write_typed() -> None:
    """The arcs are chemical, and a and b also have a gap junction of weight 7."""
    graph = circuit(nx.MultiDiGraph)
    nx.set_edge_attributes(graph, "chemical", "type")
    graph.add_edge("a", "b", weight=7, type="electrical")
    nx.write_gexf(graph, FOLDER / "typed.gexf")
    write_json("typed.json", nx.node_link_data(graph, link="links"))


def write_defaults() -> None:
    graph = circuit()
    graph.graph.update(node_default={"community": "visual"}, edge_default={"weight": 4}, name="not a node's")
    del graph.nodes["a"]["community"], graph.nodes["c"]["community"], graph.edges["d", "c"]["weight"]
    nx.write_graphml_xml(graph, FOLDER / "defaults.graphml")


def write_odd_values() -> None:
    tuples = nx.relabel_nodes(circuit(), {"a": (0, 0), "b": (0, 1), "c": (1, "x"), "d": 7})
    write_json("tuples.json", nx.node_link_data(tuples, link="links"))

    graph = circuit()
    nx.set_edge_attributes(graph, True, "weight")
    nx.write_graphml_xml(graph, FOLDER / "boolean.graphml")
    graph.edges["a", "b"]["weight"] = [2, 3]
    nx.write_gml(graph, FOLDER / "list-weight.gml")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    write_plain()
    write_undirected()
    write_typed()
    write_defaults()
    write_odd_values()
