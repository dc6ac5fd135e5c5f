/** Files that are given by mistake, by their first bytes, and what to do about each. */
const KINDS: readonly (readonly [start: string, advice: string])[] = [
  ['PK\x03\x04', 'It is a zip archive, a workbook or a document: unpack it, or save it as plain text.'],
  ['\xd0\xcf\x11\xe0', 'It is a workbook or a document: save it as plain text.'],
  ['{\\rtf', 'It is in rich text format: save it as plain text.'],
  ['\x1f\x8b', 'It is compressed with gzip: unpack it.'],
  ['\x89HDF', 'It is a MED or a NetCDF file.'],
  ['CDF\x01', 'It is a NetCDF file.'],
  ['\0\0\0P', 'It is a Selafin file.'],
  ['version https://git-lfs', 'It is a pointer of Git LFS: fetch its content with "git lfs pull".'],
  ['<!DOCTYPE html', 'It is a web page: download the file itself.'],
];

export function adviceOnKind(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 32);
  return KINDS.find(([start]) => head.startsWith(start))?.[1];
}
