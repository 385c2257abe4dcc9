import { catman } from '#main/import/binary/catman/catman.ts';
import { rpc3 } from '#main/import/binary/rpc3/rpc3.ts';
import { tdms } from '#main/import/binary/tdms/tdms.ts';
import { universalFile } from '#main/import/binary/uff/universal-file.ts';
import type { Format } from '#main/import/format.ts';
import { findingCodePage } from './labels.ts';

export const binaryFormats: Format[] = [tdms, ...[catman, rpc3, universalFile].map(findingCodePage)];
