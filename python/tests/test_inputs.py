import json
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import hrnetwork

CASES = Path(__file__).parents[2] / "tests" / "cases"

pytestmark = pytest.mark.filterwarnings("ignore::hrnetwork.HrnetWarning")


def directed_graph(arcs):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(arcs)))
    graph.add_edges_from((source, target, {"weight": arcs[source, target]}) for source, target in np.argwhere(arcs))
    return graph


def edges_of(recording, hrnet):
    return hrnet("export", recording.path, "network").split()[1:]


@pytest.mark.parametrize("form", [np.asarray, np.asfortranarray, scipy.sparse.coo_matrix, directed_graph, pd.DataFrame])
def test_each_form_of_a_directed_network_gives_the_independent_solution(form):
    case = CASES / "chemical"
    expected = json.loads((case / "expected.json").read_text())
    arcs = np.zeros((len(expected["state"]),) * 2)
    for source, target, weight in pd.read_csv(case / "arcs.csv").itertuples(index=False):
        arcs[source, target] = weight

    recording = hrnetwork.run(case / "config.json", network=form(arcs))

    state = np.transpose([recording.state[name] for name in "xyz"])
    np.testing.assert_allclose(state, expected["state"], rtol=0, atol=expected["stateTolerance"])


def test_a_graph_gives_the_bits_of_the_same_network_generated(config):
    assert np.array_equal(hrnetwork.run(config, network=nx.cycle_graph(6)).state["x"], hrnetwork.run(config).state["x"])


def test_names_isolated_nodes_and_attributes_of_any_kind_survive(config):
    graph = nx.Graph()
    graph.add_node("b", pos=np.array([0.5, 1]), tags={"sensory"})
    graph.add_node("alone")
    graph.add_edge("b", "a", weight=np.float32(2))
    assert hrnetwork.run(config, network=graph).names == ["b", "alone", "a"]


def test_three_by_three_whole_numbers_are_a_matrix(config, hrnet):
    recording = hrnetwork.run(config, network=np.array([[0, 1, 2], [1, 0, 0], [2, 0, 0]]))
    assert edges_of(recording, hrnet) == ["0,1,1", "0,2,2"]


@pytest.mark.parametrize("ids", [[0, 1, 2, 3], ["a", "b", "c", "d"]])
def test_the_numbers_of_unnamed_columns_are_no_edge(config, hrnet, ids):
    a, b, c, d = ids
    recording = hrnetwork.run(config, network=pd.DataFrame([(a, c), (c, d), (d, b)]))
    found = {frozenset(edge.split(",")[:2]) for edge in edges_of(recording, hrnet)}
    assert found == {frozenset(map(str, edge)) for edge in [(a, c), (c, d), (d, b)]}


def test_a_pivot_keeps_its_row_labels_even_if_they_count_from_zero(config):
    arcs = pd.DataFrame({"pre": [0, 1, 2, 3], "post": [1, 2, 3, 4], "weight": 1})
    with pytest.raises(hrnetwork.InputError, match="different labels"):
        hrnetwork.run(config, network=arcs.pivot(index="pre", columns="post", values="weight").fillna(0))


def test_a_layer_takes_a_network_of_its_own(config, hrnet):
    config["coupling"]["chemical"] = {"strength": 0.01, "network": directed_graph(np.eye(6, k=4))}
    recording = hrnetwork.run(config)
    assert hrnet("export", recording.path, "network", "--layer=chemical").split()[1:] == ["0,4,1", "1,5,1"]


@pytest.mark.parametrize(("labels", "names"), [([1, 1, 0, 0], None), (["V1", "V1", "a, b", "V1"], ["V1", "a, b"])])
def test_communities_can_be_listed(config, labels, names):
    recording = hrnetwork.run(config, network={"file": nx.path_graph(4), "communities": labels})
    assert recording.community_names == names
    assert [names[number] if names else number for number in recording.communities] == labels


def test_arrays_give_the_bits_of_lists(config):
    currents = np.linspace(3, 3.4, 6)
    listed = hrnetwork.run({**config, "neuron": {"I": currents.tolist()}, "initial": {"x": [0, 1, 0, 1, 0, 1]}})
    config["time"]["duration"] = np.int64(300)
    arrays = hrnetwork.run({**config, "neuron": {"I": currents}}, set={"initial.x": np.arange(6) % 2})
    assert np.array_equal(arrays.state["x"], listed.state["x"])


@pytest.mark.parametrize("nodes", [["b", "c", "a"], [2, 0, 1], [(0, 1), (1, 0), (0, 0)]])
def test_a_series_goes_by_its_index(config, nodes):
    graph = nx.path_graph(nodes)
    network = nx.to_pandas_adjacency(graph) if nodes[0] == 2 else graph
    currents = [3.1, 3.2, 3.3]
    series = pd.Series(dict(zip(nodes, currents, strict=True))).sort_index()

    by_name = hrnetwork.run(config, network=network, set={"neuron.I": series})

    assert np.array_equal(
        by_name.state["x"], hrnetwork.run(config, network=network, set={"neuron.I": currents}).state["x"]
    )


@pytest.mark.parametrize("groups", [[{0, 3}, {1, 2}], [[0, 3], [1, 2]]])
def test_communities_can_be_a_partition(config, groups):
    recording = hrnetwork.run(config, network={"file": nx.path_graph(4), "communities": groups})
    assert recording.communities.tolist() == [0, 1, 1, 0]


@pytest.mark.parametrize("form", [np.asarray, pd.DataFrame])
def test_lengths_beside_nodes_that_are_out_of_order_get_a_warning(config, form):
    with pytest.warns(hrnetwork.HrnetWarning, match="order by value"):
        hrnetwork.run(config, network={"file": nx.path_graph([3, 1, 0, 2]), "lengths": form(np.ones((4, 4)))})


@pytest.mark.parametrize("nodes", [[2, 0, 1], ["2", "10", "3"]])
def test_an_array_beside_nodes_that_are_out_of_order_gets_a_warning(config, nodes):
    with pytest.warns(hrnetwork.HrnetWarning, match="order by value"):
        hrnetwork.run(config, network=nx.path_graph(nodes), set={"neuron.I": np.array([3.1, 3.2, 3.3])})


def test_the_paths_of_a_dict_begin_here_and_those_of_a_file_beside_it(config):
    Path("there").mkdir()
    Path("edges.csv").write_text("source,target\nhere,b\n")
    Path("there/edges.csv").write_text("source,target\nthere,b\n")
    config["network"] = {"file": "edges.csv"}
    Path("there/config.json").write_text(json.dumps(config))

    assert hrnetwork.run(config).names[0] == "here"
    assert hrnetwork.run("there/config.json").names[0] == "there"
    assert hrnetwork.run("there/config.json", network="edges.csv").names[0] == "here"


def test_a_recording_is_run_again_with_another_graph(config):
    first = hrnetwork.run(config, "first.msgpack", network=nx.path_graph(4))
    assert hrnetwork.run(first, network=nx.path_graph(5)).neurons == 5


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"noize": {}}, '^config: .*"?noize.*noise'),
        ({"neuron": {"I": np.ones(5)}}, "values for 5 neurons, but the network has 6"),
        ({"neuron": {"I": float("nan")}}, "neuron.I is nan"),
        ({"neuron": {"I": np.ma.masked_equal(np.arange(6), 1)}}, "neuron.I .*masked"),
        ({"neuron": {"I": object()}}, "neuron.I is a object"),
        ({"neuron": {"I": np.ones((2, 3))}}, r"neuron.I has the shape \(2, 3\)"),
        ({"network": np.ones((5, 7))}, "5 x 7"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(config, change, message):
    with pytest.raises(ValueError, match=message) as refusal:
        hrnetwork.run({**config, **change})
    assert isinstance(refusal.value, hrnetwork.InputError)
