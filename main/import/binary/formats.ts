import { catman } from '#main/import/binary/catman/catman.ts';
import { imc } from '#main/import/binary/imc/imc.ts';
import { ks2 } from '#main/import/binary/ks2/ks2.ts';
import { matlab } from '#main/import/binary/matlab/matlab.ts';
import { mdf } from '#main/import/binary/mdf/mdf.ts';
import { rpc3 } from '#main/import/binary/rpc3/rpc3.ts';
import { tdms } from '#main/import/binary/tdms/tdms.ts';
import { universalFile } from '#main/import/binary/uff/universal-file.ts';
import type { Format } from '#main/import/format.ts';
import { findingCodePage } from './labels.ts';

export const binaryFormats: Format[] = [
  tdms,
  matlab,
  ...[mdf, imc, ks2, catman, rpc3, universalFile].map(findingCodePage),
];
