import { posix } from 'node:path';
import { type SheetContext, SheetText, StringText, type TimeStyle } from './sheet-text.ts';
import { printable, type StoredFile, unreadable } from './stored-file.ts';
import { readXml, visitXml } from './xml.ts';

const DAMAGED = 'the workbook is damaged';

/**
 * Each sheet of an Excel workbook as a file of CSV text, row for line, so that all that is tolerated there holds here.
 * `parts` are the files of its zip. Import this module lazily.
 */
export async function sheetsOf(book: StoredFile, parts: ReadonlyMap<string, StoredFile>): Promise<StoredFile[]> {
  try {
    const links = await linksOf(parts);
    const linked = (kind: string): StoredFile | undefined => links.find(({ type }) => type.endsWith(kind))?.part;
    const sheets: { name: string; part: StoredFile }[] = [];
    let countsFrom1904 = false;
    await readXml(parts.get('xl/workbook.xml'), {
      open(tag, attribute) {
        if (tag === 'workbookPr') countsFrom1904 ||= ['1', 'true'].includes(attribute('date1904') ?? '');
        if (tag !== 'sheet') return;
        const name = `${book.name}/${printable(attribute('name') ?? '')}`;
        const link = links.find(({ id }) => id === attribute('id'));
        if (link && !link.type.endsWith('/worksheet')) return;
        if (!link?.part) throw new Error(`${name} is missing`);
        sheets.push({ name, part: link.part });
      },
    });
    const context: SheetContext = {
      countsFrom1904,
      strings: await sharedStrings(linked('/sharedStrings')),
      timeStyles: await timeStyles(linked('/styles')),
    };
    return sheets.map(({ name, part }) => ({
      ...part,
      name,
      folders: book.folders,
      isSheet: true,
      open: () => csvOf(part, name, context),
    }));
  } catch (error) {
    throw unreadable(book.name, error, DAMAGED);
  }
}

async function* csvOf(part: StoredFile, name: string, context: SheetContext): AsyncGenerator<Buffer> {
  const sheet = new SheetText(context);
  try {
    for await (const _ of visitXml(part, sheet)) yield* sheet.take();
  } catch (error) {
    throw unreadable(name, error, DAMAGED);
  }
}

interface Link {
  readonly id: string | undefined;
  readonly type: string;
  readonly part: StoredFile | undefined;
}

async function linksOf(parts: ReadonlyMap<string, StoredFile>): Promise<Link[]> {
  const links: Link[] = [];
  await readXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open(tag, attribute) {
      if (tag !== 'Relationship') return;
      const part = parts.get(posix.resolve('/xl', attribute('Target') ?? '').slice(1));
      links.push({ id: attribute('Id'), type: attribute('Type') ?? '', part });
    },
  });
  return links;
}

async function sharedStrings(part: StoredFile | undefined): Promise<string[]> {
  const strings: string[] = [];
  const current = new StringText();
  await readXml(part, {
    open: (tag) => current.open(tag),
    text: (text) => current.text(text),
    close: (tag) => (tag === 'si' ? void strings.push(current.take()) : current.close(tag)),
  });
  return strings;
}

/** By the number of a cell's style. A time is stored as a number of days, and only its style tells it from a count. */
async function timeStyles(part: StoredFile | undefined): Promise<(TimeStyle | undefined)[]> {
  const codes = new Map<number, string>();
  const styles: (TimeStyle | undefined)[] = [];
  let list = '';
  await readXml(part, {
    open(tag, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) list = tag;
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt' && list === 'numFmts') codes.set(id, attribute('formatCode') ?? '');
      if (tag === 'xf' && list === 'cellXfs') styles.push(timeStyleOf(id, codes.get(id)));
    },
  });
  return styles;
}

function timeStyleOf(id: number, code: string | undefined): TimeStyle | undefined {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'clock';
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : undefined;
  }
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (/[yd]/i.test(letters)) return 'date';
  return /[hms]/i.test(letters) ? 'clock' : undefined;
}
