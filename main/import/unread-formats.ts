/** A kind of file that is not read. `remedy` completes "it is …" with what to ask for. */
interface UnreadFormat {
  /** How it begins, as Latin-1. */
  start?: RegExp;
  /** For a file that nothing reads, where the content has no mark that is known. */
  extension?: RegExp;
  remedy: string;
}

const UNREAD: readonly UnreadFormat[] = [
  {
    start: /^MULTI_STREAM_FILE/,
    extension: /\.(?:d[7x][dz]|dsd)$/i,
    remedy: 'a Dewesoft file. In DewesoftX, export it as MDF 4, MATLAB, RPC III, Universal File or CSV',
  },
  { start: /^MATLAB 7\.3/, remedy: "a MATLAB 7.3 file. In MATLAB, save it again with save(name, '-v7')" },
  { start: /^\x89HDF\r\n/, remedy: 'an HDF5 file. Export the channels as CSV, or as MATLAB with -v7' },
  {
    start: /^DIAEXTENDED|^[^]{0,200}<usi:tdm/,
    extension: /\.(?:tdx|r32|r48|r64|i16|i32|w16)$/i,
    remedy: 'part of a DIAdem data set. In DIAdem, save it as TDMS',
  },
  {
    extension: /\.(?:s3t|s3h|dac)$/i,
    remedy: 'an nCode file. In GlyphWorks, export it as RPC III (.rsp) or CSV',
  },
  {
    start: /^[^]{8}\x51\xed\xa7\xa0/,
    extension: /\.si[ef]$/i,
    remedy: 'a SoMat eDAQ file. In InField or nCode, export it as RPC III (.rsp) or CSV',
  },
  {
    start: /^\|imc3,|^\|CF, *[13],/,
    remedy: 'an imc file of another generation. In FAMOS, save it in the imc2 format',
  },
  {
    start: /^"[^"]{1,30}"\r\n"01\.\d\d\.\d\d/,
    extension: /\.(?:ks[13]|e4a)$/i,
    remedy: "a Kyowa file other than KS2. In Kyowa's software, convert it to KS2 or CSV",
  },
  {
    start: /^\$Common\s/,
    extension: /\.gbd$/i,
    remedy: "a Graphtec GBD file. In Graphtec's software, convert it to CSV",
  },
  { extension: /\.(?:w[dv]f|g[de][sv])$/i, remedy: 'a Yokogawa binary file. Save or convert it as CSV or text' },
  { start: /^:WFM(?:P|O)|^[^]{2}:WFM#/, remedy: 'a Tektronix waveform file. Save the waveform as CSV' },
  { extension: /\.mat$/i, remedy: "no MATLAB file of level 5. In MATLAB, save it again with save(name, '-v7')" },
  { extension: /\.xls$/i, remedy: 'no workbook of Excel 97 or later. If Excel opens it, save it there as .xlsx' },
  { start: /^[^]{257}ustar/, remedy: 'a tar archive. Unpack it, and choose among its files' },
  { extension: /\.(?:ods|xlsb)$/i, remedy: 'a workbook of another kind. Save it as .xlsx' },
  { start: /^%PDF/, remedy: 'a PDF document. Export the readings as CSV or .xlsx' },
  {
    start: /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)/i,
    remedy: 'a web page or XML, whatever its name says. If Excel opens it, save it there as .xlsx and import that',
  },
  {
    start: /^(?:\xef\xbb\xbf)?\s*(?:\{\s*"|\[\s*[[{])/,
    remedy: 'JSON. A job file is opened with `springlab analyse`, or from the Tests screen',
  },
];

const refusalOf = (format: UnreadFormat | undefined): string | undefined => format && `it is ${format.remedy}.`;

export function refusalByContent(head: Buffer): string | undefined {
  const text = head.toString('latin1');
  return refusalOf(UNREAD.find(({ start }) => start?.test(text)));
}

export function refusalByName(name: string): string | undefined {
  return refusalOf(UNREAD.find(({ extension }) => extension?.test(name)));
}
