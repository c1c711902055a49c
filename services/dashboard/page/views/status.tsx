/** What `taxiway status` says. Nothing here outlives a failed look, as a dead service would stay green. */
import type { VNode } from 'preact';
import type { Answers } from '../../api/answers.ts';
import { count, counted } from '../format.ts';
import { useApi } from '../frame/api.ts';
import { Heading } from '../frame/heading.tsx';
import { Card, Empty, Loaded, Prose, Summary } from '../parts/card.tsx';
import { DataTable } from '../parts/data-table.tsx';

type Status = Answers['status'];
type History = Answers['history'];
type Feed = Status['feeds'][number];

export function StatusView(): VNode {
  const [status, history] = [useApi('status'), useApi('history')];
  const both = {
    failure: status.failure ?? history.failure,
    answer: status.answer && history.answer && { ...status.answer, ...history.answer },
  };
  return (
    <>
      <Heading title="Status" detail={<Prose text="What `taxiway status` says." />} />
      <Loaded asked={both} mustBeFresh>
        {(all) => (
          <>
            <Services {...all} />
            <Records {...all} />
            <Files {...all} />
            <Feeds {...all} />
            <Settings {...all} />
          </>
        )}
      </Loaded>
    </>
  );
}

function Badge({ text, mood = '' }: { text: string; mood?: string }): VNode {
  return <span class={`badge ${mood}`}>{text}</span>;
}

function Services({ stages, problems }: Status): VNode {
  const stateOf = ({ service, replicas }: Status['stages'][number]): string =>
    problems.find(({ subject }) => subject === service)?.cause.replace('service-', '') ??
    (replicas > 0 ? 'running' : 'down');
  return (
    <Card title="Services" width={5}>
      <Summary text="Lag is how many offsets a service has yet to read." />
      <DataTable
        name="services"
        rows={stages}
        columns={[
          { label: 'Service', of: (row) => row.service },
          {
            label: 'State',
            of: stateOf,
            show: (row) => <Badge text={stateOf(row)} mood={stateOf(row) === 'running' ? 'good' : 'bad'} />,
          },
          { label: 'Replicas', of: (row) => row.replicas, format: count },
          { label: 'Lag', of: (row) => row.lag, format: count },
        ]}
      />
    </Card>
  );
}

function Records({ pipelines }: Status): VNode {
  const reasonsOf = (counts: Readonly<Record<string, number>>): string =>
    Object.entries(counts)
      .map(([reason, times]) => `${reason}: ${count(times)}`)
      .join(', ');
  return (
    <Card title="Records" width={7}>
      <Summary
        text={
          pipelines.some(({ rejected }) => rejected > 0)
            ? '`taxiway rejected` prints each refused record.'
            : 'No record has been refused.'
        }
      />
      <DataTable
        name="records"
        rows={pipelines}
        columns={[
          { label: 'Pipeline', of: (row) => row.pipeline },
          { label: 'Accepted', of: (row) => row.accepted, format: count },
          { label: 'Late', of: (row) => row.late, format: count },
          { label: 'Rejected', of: (row) => row.rejected, format: count },
          { label: 'Reasons', of: (row) => reasonsOf(row.rejectedByReason) || null },
        ]}
      />
    </Card>
  );
}

function progressOf({ state, sent, total, lost }: Feed): string {
  const part = sent !== null && total !== null && sent < total ? `, ${count(sent)} of ${count(total)} sent` : '';
  return `${state}${part}${lost ? `, ${count(lost)} lost` : ''}`;
}

function moodOf({ state, lost }: Feed): string {
  return lost || state === 'stalled' ? 'bad' : '';
}

function Files({ files, filesLeftOut, feeds }: Status & History): VNode {
  const stateOf = (file: History['files'][number]): [text: string, mood: string] => {
    const feed = feeds.find((one) => one.feed === file.feed && one.pipeline === file.pipeline);
    if (feed && (feed.heldBy !== null || feed.lost)) return [progressOf(feed), moodOf(feed)];
    return file.isPartial ? ['in part', 'bad'] : ['whole', 'good'];
  };
  const cut =
    filesLeftOut > 0 ? ` These are the latest ${count(files.length)}; \`taxiway status --all\` lists all.` : '';
  return (
    <Card title="Files in force">
      {files.length === 0 ? (
        <Empty text="No file is in force. Live events, and files sent by the first release, count without being listed." />
      ) : (
        <>
          <Summary
            text={`${counted(files.length + filesLeftOut, 'file')}. \`taxiway remove ID\` takes one back.${cut}`}
          />
          <DataTable
            name="files"
            rows={files.toReversed()}
            columns={[
              {
                label: 'File',
                of: (row) => row.name,
                show: ({ name }) => <span title={name}>{name.split('/').at(-1)}</span>,
              },
              {
                label: 'State',
                of: (row) => stateOf(row)[0],
                show: (row) => <Badge text={stateOf(row)[0]} mood={stateOf(row)[1]} />,
              },
              { label: 'ID', of: (row) => row.id },
              { label: 'Pipeline', of: (row) => row.pipeline },
              { label: 'First day', of: (row) => row.firstDay, show: (row) => <time>{row.firstDay ?? '–'}</time> },
              { label: 'Last day', of: (row) => row.lastDay, show: (row) => <time>{row.lastDay ?? '–'}</time> },
              { label: 'Events', of: (row) => row.events, format: count },
              { label: 'Rejected', of: (row) => row.rejected, format: count },
            ]}
          />
        </>
      )}
    </Card>
  );
}

function Feeds({ feeds, feedsLeftOut, files, filesLeftOut }: Status & History): VNode {
  const open = feeds.filter(({ heldBy }) => heldBy !== null);
  const isGone = ({ feed, heldBy, total }: Feed): boolean =>
    heldBy === null && Boolean(total) && filesLeftOut === 0 && !files.some((file) => file.feed === feed);
  const stateOf = (feed: Feed): string => `${progressOf(feed)}${isGone(feed) ? ', no file in force' : ''}`;
  const cut = feedsLeftOut > 0 ? ' `taxiway status --all` lists them all.' : '';
  return (
    <Card title="Feeds and their clocks" width={8}>
      {feeds.length === 0 ? (
        <Empty text="Nothing has been sent yet." />
      ) : (
        <>
          <Summary
            text={`${counted(feeds.length + feedsLeftOut, 'feed')}, ${open.length} open. A clock is the event time that a feed has reached.${cut}`}
          />
          <DataTable
            name="feeds"
            rows={[...open, ...feeds.filter((feed) => !open.includes(feed)).reverse()]}
            columns={[
              { label: 'Feed', of: (row) => row.label || row.feed },
              { label: 'Pipeline', of: (row) => row.pipeline },
              { label: 'State', of: stateOf, show: (row) => <Badge text={stateOf(row)} mood={moodOf(row)} /> },
              { label: 'Sent', of: (row) => row.sent, format: count },
              { label: 'Clock (UTC)', of: (row) => row.clock?.replace('T', ' ').slice(0, 19) ?? null },
              { label: 'Waiting for', of: (row) => row.heldBy, show: (row) => <Prose text={row.heldBy ?? '–'} /> },
            ]}
          />
        </>
      )}
    </Card>
  );
}

function Settings({ settings }: History): VNode {
  const rows = settings.flatMap(({ pipeline, parameters, jobsOff }) => [
    ...Object.entries(parameters).map(([name, value]) => ({ name: `--${name}`, value: String(value) })),
    { name: `Jobs of ${pipeline}`, value: jobsOff.length > 0 ? `off: ${jobsOff.join(', ')}` : 'all on' },
  ]);
  return (
    <Card title="Settings" width={4}>
      <DataTable
        name="settings"
        rows={rows}
        most={Infinity}
        columns={[
          { label: 'Setting', of: (row) => row.name },
          { label: 'Value', of: (row) => row.value },
        ]}
      />
    </Card>
  );
}
