import type { VNode } from 'preact';
import { type Choices, changed, chosen, viewOf } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { Card, Loaded } from './card.tsx';
import { CausesOfDelay } from './punctuality.tsx';

interface Props {
  /** The table and the `where` of the rows whose flights are meant. */
  readonly rows: Choices;
  readonly of: string;
}

/** No table has the causes by airport or by route. Reading the flights costs more, so it waits to be asked for. */
export function CausesOfFlights({ rows, of }: Props): VNode {
  return (
    <Card title="Causes of delay" width={4}>
      {chosen('causes') ? (
        <AddedUp rows={rows} of={of} />
      ) : (
        <p class="empty">
          <a class="button" href={changed({ causes: 'yes' })}>
            Add up the causes
          </a>
          <br />
          of {of}.
        </p>
      )}
    </Card>
  );
}

function AddedUp({ rows, of }: Props): VNode {
  return (
    <Loaded asked={useApi('flights/causes', rows)}>
      {(causes) => (
        <CausesOfDelay rows={[causes]} of={of} behind={(choices) => viewOf('events', { ...rows, ...choices })} />
      )}
    </Loaded>
  );
}
