"""Writes the workbooks, archives and adjacency lists in books/. They are committed, so that the tests need no Python.

Each holds the arcs a to b of weight 2.5, b to c of weight 1, and d to c of weight 4, or a variation that its name says.
"""

import bz2
import io
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import xlwt

FOLDER = Path(__file__).parent / "books"
NAMES = ["a", "b", "c", "d"]
WEIGHTS = np.array([[0, 2.5, 0, 0], [0, 0, 1, 0], [0, 0, 0, 0], [0, 0, 4, 0]])
EDGES = [["source", "target", "weight"], ["a", "b", 2.5], ["b", "c", 1], ["d", "c", 4]]
NOTES = [["This workbook holds the wiring of a small circuit."], ["Cite it when you make use of it."]]


def save_book(name: str, sheets: dict[str, list[list[object]]]) -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(FOLDER / name)


def save_zip(name: str, entries: dict[str, bytes]) -> None:
    with zipfile.ZipFile(FOLDER / name, "w", zipfile.ZIP_DEFLATED) as archive:
        for entry, content in entries.items():
            archive.writestr(entry, content)


def text_of(matrix: np.ndarray) -> bytes:
    buffer = io.BytesIO()
    np.savetxt(buffer, matrix)
    return buffer.getvalue()


def write_workbooks() -> None:
    pd.DataFrame(WEIGHTS, NAMES, NAMES).replace(0, np.nan).to_excel(FOLDER / "matrix.xlsx")
    save_book("edges.xlsx", {"read me": NOTES, "wiring": EDGES})
    save_book("two.xlsx", {"gap": EDGES[:3], "chemical": EDGES})
    save_book("formula.xlsx", {"wiring": [*EDGES, ["a", "d", "=1+1"]]})
    save_book("long-ids.xlsx", {"wiring": [EDGES[0], [720575940621039145, 720575940621039146, 1], [1, 2, 1]]})

    book = xlwt.Workbook()
    sheet = book.add_sheet("wiring")
    for row, cells in enumerate(EDGES):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(FOLDER / "edges.xls")


def write_archives() -> None:
    centres = "".join(f"{name} 1.5 -2 {place}\n" for place, name in enumerate(NAMES)).encode()
    brain = {"weights.txt": text_of(WEIGHTS.T), "tract_lengths.txt": text_of(10 * WEIGHTS.T), "centres.txt": centres}
    save_zip("tvb.zip", brain)
    save_zip("tvb-packed.zip", {f"../brain/{name}.bz2": bz2.compress(content) for name, content in brain.items()})
    (FOLDER / "tvb.zip.bz2").write_bytes(bz2.compress((FOLDER / "tvb.zip").read_bytes()))

    csv = pd.DataFrame(EDGES[1:], columns=EDGES[0]).to_csv(index=False).encode()
    save_zip("edges.zip", {"README.txt": b"A circuit.", "data/edges.csv": csv})
    (FOLDER / "edges.csv.bz2").write_bytes(bz2.compress(csv[:20]) + bz2.compress(csv[20:]))
    (FOLDER / "swelling.bz2").write_bytes(bz2.compress(bytes(3_000_000)))
    save_zip("swelling.zip", {"edges.csv": bytes(3_000_000)})


def write_lists() -> None:
    graph = nx.DiGraph([row[:2] for row in EDGES[1:]])
    lines = nx.generate_adjlist(graph)
    (FOLDER / "circuit.adjlist").write_text("\n".join(lines) + "\n")
    (FOLDER / "multiline.adjlist").write_text("\n".join(nx.generate_multiline_adjlist(graph)) + "\n")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    write_workbooks()
    write_archives()
    write_lists()
