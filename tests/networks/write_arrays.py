"""Writes the files in arrays/ with NumPy, SciPy and h5py. They are committed, so that the tests need no Python.

Each holds the arcs 0 to 1 of weight 2.5, 1 to 2 of weight 1, and 3 to 2 of weight 4, or a variation that its name says.
"""

from pathlib import Path

import h5py
import numpy as np
import scipy.io
import scipy.sparse

FOLDER = Path(__file__).parent / "arrays"
EDGES = np.array([[0, 1, 2.5], [1, 2, 1], [3, 2, 4]])
WEIGHTS = np.array([[0, 2.5, 0, 0], [0, 0, 1, 0], [0, 0, 0, 0], [0, 0, 4, 0]])
LENGTHS = 10 * WEIGHTS
NAMES = ["a", "b", "c", "d"]


def write_numpy() -> None:
    np.save(FOLDER / "edges.npy", np.vstack([EDGES, [0, 3, 7]]))
    np.save(FOLDER / "three-edges.npy", EDGES)
    np.save(FOLDER / "boolean.npy", WEIGHTS > 0)
    np.save(FOLDER / "nan-diagonal.npy", WEIGHTS + np.diag([np.nan] * 4))
    np.savez(FOLDER / "plain.npz", WEIGHTS)
    np.savez_compressed(FOLDER / "named.npz", weights=np.asfortranarray(WEIGHTS), labels=NAMES)
    np.savez(FOLDER / "two.npz", weights=WEIGHTS, lengths=LENGTHS)
    for layout in ["csr", "csc", "coo", "bsr", "dia"]:
        scipy.sparse.save_npz(FOLDER / f"{layout}.npz", scipy.sparse.csr_matrix(WEIGHTS).asformat(layout))
    scipy.io.mmwrite(FOLDER / "unsigned.mtx", scipy.sparse.coo_matrix((2 * WEIGHTS).astype(np.uint64)))


def write_matlab() -> None:
    scipy.io.savemat(FOLDER / "dense.mat", {"A": WEIGHTS, "n": 4})
    scipy.io.savemat(FOLDER / "sparse.mat", {"A": scipy.sparse.csc_matrix(WEIGHTS)}, do_compression=True)
    scipy.io.savemat(FOLDER / "named.mat", {"net": {"W": WEIGHTS, "labels": np.array(NAMES, dtype=object)}})
    scipy.io.savemat(FOLDER / "two.mat", {"weights": WEIGHTS, "lengths": LENGTHS})
    scipy.io.savemat(FOLDER / "stack.mat", {"A": np.dstack([WEIGHTS, WEIGHTS])})
    scipy.io.savemat(FOLDER / "complex.mat", {"A": 1j * WEIGHTS})


def write_matlab_73() -> None:
    """No library here writes this version, so its layout is built with h5py: by columns, behind a text header."""
    with h5py.File(FOLDER / "dense-7.3.mat", "w", userblock_size=512) as file:
        file.create_dataset("A", data=WEIGHTS.T, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")

    columns = scipy.sparse.csc_matrix(WEIGHTS)
    with h5py.File(FOLDER / "sparse-7.3.mat", "w", userblock_size=512) as file:
        group = file.create_group("A")
        group.attrs["MATLAB_class"] = np.bytes_("double")
        group.attrs["MATLAB_sparse"] = np.uint64(4)
        group["data"] = columns.data
        group["ir"] = columns.indices.astype(np.uint64)
        group["jc"] = columns.indptr.astype(np.uint64)

    for name in ["dense-7.3.mat", "sparse-7.3.mat"]:
        with open(FOLDER / name, "r+b") as stream:
            stream.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")


def write_hdf5() -> None:
    with h5py.File(FOLDER / "plain.h5", "w") as file:
        file["weights"] = WEIGHTS
    with h5py.File(FOLDER / "named.h5", "w") as file:
        file.create_dataset("net/w", data=WEIGHTS.astype(">f4"), chunks=(3, 3), compression="gzip", shuffle=True)
        file["net/names"] = NAMES
    with h5py.File(FOLDER / "two.h5", "w") as file:
        file["weights"] = WEIGHTS
        file["lengths"] = LENGTHS
    with h5py.File(FOLDER / "tvb.h5", "w") as file:
        file["weights"] = WEIGHTS.T
        file["tract_lengths"] = LENGTHS.T
        file["region_labels"] = np.array(NAMES, dtype="S")
    with h5py.File(FOLDER / "link.h5", "w") as file:
        file["weights"] = h5py.ExternalLink("plain.h5", "weights")
    with h5py.File(FOLDER / "huge.h5", "w") as file:
        file.create_dataset("weights", shape=(100_000, 100_000), dtype="f8", chunks=(100, 100))


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    write_numpy()
    write_matlab()
    write_matlab_73()
    write_hdf5()
