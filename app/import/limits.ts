/** What an import refuses. Each is far above what a test lab produces, and bounds the memory that a file can claim. */
export const importLimits = {
  channels: 4096,
  lineBytes: 1024 * 1024,
  /** The names, units and titles above a table. */
  headerLines: 2000,
  /** Segments of an LVM file that differ in their channels. */
  tables: 64,
  unpackedWorkbookBytes: 512 * 1024 * 1024,
  /** A compressed block of an MDF file is unpacked in memory. The standard allows 4 MB. */
  packedBlockBytes: 64 * 1024 * 1024,
  matlabArrays: 100_000,
  filesInRun: 256,
  /** A table with a channel in each row is turned in memory. */
  turnedCells: 4_000_000,
} as const;
