import type { FileMetaData } from 'hyparquet';

/**
 * The time zone that each column names. Parquet has no place for it, so Arrow and pandas keep it in notes of their own.
 * Columns in UTC are left out: publishers stamp that on local times.
 */
export async function zoneNamesOf({ key_value_metadata: notes = [] }: FileMetaData): Promise<Map<string, string>> {
  const note = (name: string): string | undefined => notes.find(({ key }) => key === name)?.value;
  const arrow = note('ARROW:schema');
  const named = arrow ? await byArrow(arrow) : byPandas(note('pandas') ?? '{}');
  return new Map(named.flatMap(([column, zone]) => (zone && !UTC.test(zone) ? [[column, zone]] : [])));
}

const UTC = /^(?:(?:Etc\/)?(?:UTC|UCT|GMT(?:[+-]?0)?|Universal|Zulu|Greenwich)|Z|(?:UTC)?[+-]00:?(?:00)?)$/i;

type Named = [column: string, zone: string | null | undefined];

async function byArrow(base64: string): Promise<Named[]> {
  const { tableFromIPC } = await import('@uwdata/flechette');
  const { fields } = tableFromIPC(new Uint8Array(Buffer.from(base64, 'base64'))).schema;
  return fields.map(({ name, type }) => {
    const values = 'dictionary' in type ? type.dictionary : type;
    return [name, 'timezone' in values ? values.timezone : undefined];
  });
}

function byPandas(json: string): Named[] {
  const { columns = [] }: { columns?: { field_name?: string; name: string; metadata?: { timezone?: string } }[] } =
    JSON.parse(json);
  return columns.map(({ field_name: field, name, metadata }) => [field ?? name, metadata?.timezone]);
}
