import type { VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { AirlineView } from '../views/airline.tsx';
import { AirportView } from '../views/airport.tsx';
import { CrowdingView } from '../views/crowding.tsx';
import { EventsView } from '../views/events.tsx';
import { Overview } from '../views/overview.tsx';
import { QuestionsView } from '../views/questions.tsx';
import { RouteView } from '../views/route.tsx';
import { StatesView } from '../views/states.tsx';
import { StatusView } from '../views/status.tsx';
import { TableView } from '../views/table.tsx';
import { TablesView } from '../views/tables.tsx';
import { TaxisView } from '../views/taxis.tsx';
import { chosen, viewOf } from './address.ts';
import { Heading } from './heading.tsx';
import { Notices, Pulse } from './health.tsx';
import { Search } from './search.tsx';

/** By `?view=`. Those with a label are in the menu. */
const VIEWS = new Map<string | undefined, [View: () => VNode, label?: string]>([
  [undefined, [Overview, 'Flights']],
  ['states', [StatesView, 'States']],
  ['crowding', [CrowdingView, 'Crowding']],
  ['questions', [QuestionsView, 'Questions']],
  ['taxis', [TaxisView, 'Taxis']],
  ['tables', [TablesView, 'Tables']],
  ['status', [StatusView, 'Status']],
  ['airport', [AirportView]],
  ['airline', [AirlineView]],
  ['route', [RouteView]],
  ['table', [TableView]],
  ['events', [EventsView]],
]);

export function Page(): VNode {
  const view = chosen('view');
  return (
    <>
      <header class="masthead">
        <a class="brand" href="./">
          <img src="icon.svg" alt="" width="28" height="28" />
          Taxiway
        </a>
        <nav aria-label="Views">
          {[...VIEWS].map(
            ([name, [, label]]) =>
              label && (
                <a key={label} href={viewOf(name)} aria-current={name === view ? 'page' : undefined}>
                  {label}
                </a>
              ),
          )}
        </nav>
        <Search />
        <Pulse />
      </header>
      <main>
        <Notices />
        <ChosenView key={view} view={view} />
      </main>
      <footer>
        <a href="openapi.json">The API</a>. State outlines: US Census Bureau, by way of us-atlas. Charts: Apache
        ECharts.
      </footer>
    </>
  );
}

function ChosenView({ view }: { view: string | undefined }): VNode {
  // Or the figures of the view before would stay.
  const [error] = useErrorBoundary(console.error);
  const [View] = VIEWS.get(view) ?? [];
  if (error) return <Heading title="This view cannot be drawn" detail={String(error)} />;
  return View ? <View /> : <Heading title="There is no such view" />;
}
