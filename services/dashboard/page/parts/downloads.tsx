import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Choices, queryOf } from '../frame/address.ts';
import { get } from '../frame/api.ts';
import { Prose } from './card.tsx';

const FORMATS = { csv: 'CSV', xlsx: 'Excel', parquet: 'Parquet', json: 'JSON' };

export function save(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Not plain links, as a browser would hide why the service refuses one. */
export function Downloads({ path, choices, name }: { path: string; choices: Choices; name: string }): VNode {
  const [message, setMessage] = useState('');
  const download = async (format: string): Promise<void> => {
    setMessage('Writing the file…');
    try {
      save(await (await get(`api/${path}${queryOf({ ...choices, format })}`)).blob(), `${name}.${format}`);
      setMessage('');
    } catch (error) {
      setMessage((error as Error).message);
    }
  };
  return (
    <p class="actions">
      <span class="muted">Download</span>
      {Object.entries(FORMATS).map(([format, label]) => (
        <button type="button" key={format} onClick={() => download(format)}>
          {label}
        </button>
      ))}
      <span role="status">
        <Prose text={message} />
      </span>
    </p>
  );
}
