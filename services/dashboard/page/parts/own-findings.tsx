import type { VNode } from 'preact';
import type { TableAbout } from '../../api/answers.ts';
import { count, counted } from '../format.ts';
import { viewOf } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { Card } from './card.tsx';
import { TableRows } from './rows.tsx';

/** What the user's own detectors found on the day. */
export function OwnFindings({ day }: { day: string }): VNode {
  const tables = useApi('plugins/tables').answer?.rows.filter(({ kind, window }) => kind === 'findings' && window);
  return (
    <>
      {tables?.map((about) => (
        <Findings key={about.name} about={about} day={day} />
      ))}
    </>
  );
}

function Findings({ about, day }: { about: TableAbout; day: string }): VNode | null {
  const { answer } = useApi('tables/rows', { table: about.name, day });
  if (!answer?.total) return null;
  return (
    <Card title={about.name}>
      <p class="summary">
        {answer.rows.length < answer.total && `The last ${count(answer.rows.length)} of `}
        {counted(answer.total, 'finding')} on this day in UTC.{' '}
        <a href={viewOf('table', { table: about.name })}>All findings</a>
      </p>
      <TableRows about={about} page={answer} />
    </Card>
  );
}
