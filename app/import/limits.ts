/** What an import refuses. Each is far above what a test lab produces, and bounds the memory that a file can claim. */
export const importLimits = {
  channels: 4096,
  lineBytes: 1024 * 1024,
  /** The names, units and titles above a table. */
  headerLines: 2000,
  /** Segments of an LVM file that differ in their channels. */
  tables: 64,
  /** A workbook, or the file in a zip or gzip archive. */
  unpackedBytes: 512 * 1024 * 1024,
  /** A sheet's filled rows times its columns: of readings, and of records such as springs. */
  sheetCells: 100_000_000,
  recordCells: 10_000_000,
  /** Elements inside each other in a workbook's XML. Excel writes about ten. */
  xmlDepth: 64,
  /** Elements in a workbook's texts, and in each of its lists of sheets, links and styles. */
  textElements: 20_000_000,
  listElements: 1_000_000,
  /** A compressed block of an MDF file is unpacked in memory. The standard allows 4 MB. */
  packedBlockBytes: 64 * 1024 * 1024,
  matlabArrays: 100_000,
  filesInRun: 256,
  /** A table with a channel in each row is turned in memory. */
  turnedCells: 4_000_000,
} as const;
