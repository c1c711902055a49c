import type { VNode } from 'preact';
import type { TableAbout } from '../../api/answers.ts';
import { viewOf } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { Heading } from '../frame/heading.tsx';
import { Card, Empty, Loaded, Prose } from '../parts/card.tsx';

export function TablesView(): VNode {
  return (
    <>
      <Heading title="Tables" detail="Each can be sorted and downloaded, and each row leads to the events behind it." />
      <Loaded asked={useApi('tables')}>
        {({ rows }) => {
          const own = rows.filter((about) => about.is_own);
          return (
            <>
              <Card title="Your own">
                {own.length > 0 ? (
                  <List tables={own} />
                ) : (
                  <Empty text="None yet. `taxiway create-table NAME SELECT` makes one, and so does a plug-in." />
                )}
              </Card>
              <Card title="Built in">
                <List tables={rows.filter((about) => !about.is_own)} />
              </Card>
            </>
          );
        }}
      </Loaded>
    </>
  );
}

function List({ tables }: { tables: readonly TableAbout[] }): VNode {
  return (
    <ul class="tables">
      {tables.map(({ name, kind, doc }) => (
        <li key={name}>
          <a href={viewOf('table', { table: name })}>{name}</a>{' '}
          {kind !== 'aggregate' && <span class="badge">{kind}</span>}
          <p class="muted">
            <Prose text={doc} />
          </p>
        </li>
      ))}
    </ul>
  );
}
