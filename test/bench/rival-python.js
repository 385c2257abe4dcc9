import { join } from 'node:path';

/** Where `npm run bench` has micromamba put Polars, SciPy and Numba, unless SPRINGLAB_PYTHON names a Python that has them. */
export const RIVAL_FOLDER = join(import.meta.dirname, '../../node_modules/.cache/rival');
export const RIVAL_PYTHON = process.env.SPRINGLAB_PYTHON ?? join(RIVAL_FOLDER, 'bin/python');
