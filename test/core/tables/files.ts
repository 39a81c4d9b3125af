import { strToU8, zipSync } from 'fflate';

export const utf8 = (text) => new TextEncoder().encode(text);

/** One byte per character: the way to spell out a code page's bytes. */
export const latin1 = (text) => Uint8Array.from(Buffer.from(text, 'latin1'));

/** What `run` is refused with. */
export async function refusal(run) {
  try {
    await run();
  } catch (error) {
    return error;
  }
  throw new Error('It was accepted.');
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** An object is a cell's raw `attributes` and `xml`. Style 1 is a date. */
function cellXml(cell, address) {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'string')
    return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${address}" ${cell.attributes}>${cell.xml}</c>`;
}

function rowXml(cells, i) {
  const address = (column) => `${String.fromCharCode(65 + column)}${i + 1}`;
  return `<row r="${i + 1}">${cells.map((cell, k) => cellXml(cell, address(k))).join('')}</row>`;
}

/** An .xlsx file with a worksheet per entry: rows of cells, or the XML of its rows. */
export function workbook(worksheets, sharedTexts: string[] = []) {
  const names = Object.keys(worksheets);
  const each = (write) => names.map(write).join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${each(
      (name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      (_, i) =>
        `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="worksheets/${i}.xml"/>`,
    )}<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/><Relationship Id="t" Type="${RELATIONS}/sharedStrings" Target="sharedStrings.xml"/></Relationships>`,
    'xl/sharedStrings.xml': `<sst>${sharedTexts.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  names.forEach((name, i) => {
    const rows = worksheets[name];
    const data = typeof rows === 'string' ? rows : rows.map(rowXml).join('');
    parts[`xl/worksheets/${i}.xml`] = `<worksheet><sheetData>${data}</sheetData></worksheet>`;
  });
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
  );
}
