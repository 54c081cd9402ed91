import writeXlsxFile from 'write-excel-file/node';

/** A workbook written by another library than ours, from rows by sheet name. */
export function workbook(sheets: Record<string, unknown[][]>): Promise<Buffer> {
  const dateFormat = 'm/d/yy h:mm:ss';
  const data = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows, dateFormat }));
  return writeXlsxFile(data as any).toBuffer();
}
