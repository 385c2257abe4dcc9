import type { Format } from '../format.ts';
import { catman } from './catman/catman.ts';
import { findingCodePage } from './labels.ts';
import { rpc3 } from './rpc3/rpc3.ts';
import { tdms } from './tdms/tdms.ts';
import { universalFile } from './uff/universal-file.ts';

export const binaryFormats: Format[] = [tdms, ...[catman, rpc3, universalFile].map(findingCodePage)];
