/** The folder that holds a file or folder, on any system. A disk's root keeps its last separator. */
export function parentOf(path: string): string {
  return path.replace(/[^\\/]+$/, '').replace(/(?<=[^\\/:])[\\/]$/, '');
}
