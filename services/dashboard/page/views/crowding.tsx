import type { VNode } from 'preact';
import { DayView } from '../frame/heading.tsx';
import { Card, chosenOf, Switch } from '../parts/card.tsx';
import { CrowdedAirports } from '../parts/episodes.tsx';

const RULES: Readonly<Record<string, { label: string; rule?: string }>> = {
  both: { label: 'All rules' },
  forecast: { label: 'Forecast', rule: 'forecast' },
  surge: { label: 'Surge', rule: 'surge' },
};

export function CrowdingView(): VNode {
  return (
    <DayView
      of="flights"
      title="Crowded airports"
      detail="Many flights due at once. That is a busy hub's usual state, and no sign of trouble."
    >
      {(day) => (
        <Card title="Spells of crowding" controls={<Switch name="rule" label="Rule" options={RULES} />}>
          <CrowdedAirports day={day} rule={chosenOf('rule', RULES).rule} />
        </Card>
      )}
    </DayView>
  );
}
