import type { Answers } from '../../api/answers.ts';
import { Card } from '../card.ts';
import { element, scrollBox, table } from '../dom.ts';
import { count, counted } from '../format.ts';
import type { Notices } from '../notices.ts';
import { type Refreshable, Source } from '../source.ts';

type History = Answers['history'];

export function filesPanel(notices: Notices): Refreshable {
  const [fileBox, settingBox] = [scrollBox('Files'), scrollBox('Settings')];
  const files = new Card({ section: 'files', id: 'file-list', title: 'Files', width: 8, content: [fileBox] });
  const settings = new Card({ section: 'files', id: 'settings', title: 'Settings', width: 4, content: [settingBox] });
  return new Source('history', {
    show(history) {
      showFiles(history, files, fileBox);
      showSettings(history, settings, settingBox);
      notices.showHistory(history);
    },
    report(problem) {
      for (const card of [files, settings]) card.report(problem);
    },
  });
}

function showFiles({ files, filesLeftOut }: History, card: Card, box: HTMLElement): void {
  if (files.length === 0) {
    card.showEmpty(
      'No file is in force. Live events, and files sent by the first release, count without being listed.',
    );
    return;
  }
  const cut =
    filesLeftOut > 0 ? ` These are the latest ${count(files.length)}; \`taxiway status --all\` lists all.` : '';
  card.show(`${counted(files.length + filesLeftOut, 'file')} in force. \`taxiway remove ID\` takes one back.${cut}`);
  const rows = [...files].reverse().map(({ name, id, pipeline, firstDay, lastDay, events, rejected, isPartial }) => [
    Object.assign(element('span', 'prose', `${name.split('/').at(-1)}${isPartial ? ' (in part)' : ''}`), {
      title: name,
    }),
    id,
    pipeline,
    firstDay ?? '–',
    lastDay ?? '–',
    events,
    rejected,
  ]);
  box.replaceChildren(table(['File', 'ID', 'Pipeline', 'First day', 'Last day', 'Events', 'Rejected'], rows));
}

function showSettings({ settings, notes }: History, card: Card, box: HTMLElement): void {
  card.show(notes.length > 0 ? 'Some results were made otherwise: see the note at the top.' : 'Those in force.');
  const rows = settings.flatMap(({ pipeline, parameters, jobsOff }) => [
    ...Object.entries(parameters).map(([name, value]) => [`--${name}`, count(value)]),
    [`Jobs of ${pipeline}`, element('span', 'prose', jobsOff.length > 0 ? `off: ${jobsOff.join(', ')}` : 'all on')],
  ]);
  box.replaceChildren(table(['Setting', 'Value'], rows));
}
