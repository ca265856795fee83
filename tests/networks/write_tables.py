"""Writes one network into tables/, as pandas and NumPy save it and as people lay it out."""

from pathlib import Path

import numpy as np
import pandas as pd

FOLDER = Path(__file__).parent / "tables"
NAMES = ["a", "b", "c", "d", "e"]
ARCS = [(0, 1, 2.5), (1, 0, 1), (1, 2, 3), (2, 3, 4), (3, 4, 5), (4, 0, 6), (4, 2, 7)]
GROUPS = ["sensory", "", "", "motor", ""]
NOTES = ["", "seen twice, in 2 animals", "", "unsure", ""]


def matrix(diagonal=0.0):
    values = np.diag([diagonal] * len(NAMES))
    for source, target, weight in ARCS:
        values[source, target] = weight
    return values


def save(name, table, **options):
    pd.DataFrame(table).to_csv(FOLDER / name, **options)


def save_bare(name, table, **options):
    save(name, table, header=False, index=False, **options)


def write_diagonals():
    blank = matrix(np.nan)
    save_bare("blank.csv", blank)
    save_bare("blank.tsv", blank, sep="\t")
    save_bare("blank.txt", blank, sep=" ")
    save_bare("blank-semicolons.csv", blank, sep=";", decimal=",")
    save_bare("r-na.csv", blank, na_rep="NA")
    save_bare("excel-error.csv", blank, na_rep="#N/A")
    np.savetxt(FOLDER / "infinite.txt", matrix(np.inf), fmt="%g")
    save("blank-numbered.csv", blank)
    save("blank-top-named.csv", pd.DataFrame(blank, columns=NAMES), index=False)
    save("blank-side-named.csv", pd.DataFrame(blank, index=NAMES), header=False)
    save("blank-named.tsv", pd.DataFrame(blank, NAMES, NAMES), sep="\t")
    save("blank-named.txt", pd.DataFrame(blank, NAMES, NAMES), sep=" ", index_label="from")
    save("dashes-named.csv", pd.DataFrame(blank, NAMES, NAMES), na_rep="-")


def write_layouts():
    named = pd.DataFrame(matrix(), NAMES, NAMES)
    rows = [[value or "" for value in row] for row in matrix()]
    body = [[group, "", name, *row] for group, name, row in zip(GROUPS, NAMES, rows, strict=True)]
    save_bare("third-named.csv", [["", "", "", *GROUPS], [""], ["", "", "", *NAMES], *body])
    around = [["", "", "", *NAMES], *[[*row, row[2]] for row in body], ["", "", "", *NAMES]]
    save_bare("all-around-named.csv", around)
    levels = pd.MultiIndex.from_arrays([["s", "s", "s", "m", "m"], NAMES], names=["group", "cell"])
    save("two-levels-named.csv", pd.DataFrame(matrix(), levels, levels))
    save("last-named.csv", named.assign(neuron=NAMES), index=False)
    save_bare("last-alone-named.csv", named.assign(neuron=NAMES))
    save("last-numbered.csv", pd.DataFrame(matrix()).assign(**{"": range(5)}), index=False)
    save_bare("below-named.csv", [*matrix().tolist(), NAMES])
    save("notes-named.csv", named.assign(Notes=NOTES))
    save("notes-before-named.csv", pd.DataFrame({"kind": NOTES}, NAMES).join(named))
    save("notes-top-named.csv", named.assign(remark=NOTES), index=False)
    save_bare("notes.csv", named.assign(Notes=NOTES))


def write_lists():
    save("index.csv", pd.DataFrame(ARCS, columns=["source", "target", "weight"]))
    save("index-unknown-names.csv", pd.DataFrame(ARCS, columns=["u", "v", "weight"]))
    save("index-numbered.csv", ARCS)
    save("numbered.csv", np.array(ARCS), index=False)
    save("index-twice.csv", pd.read_csv(FOLDER / "index.csv"))


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    write_diagonals()
    write_layouts()
    write_lists()
