import type { Command } from 'commander';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { addInput } from '../input-request.ts';
import { type Invocation, invocationOf } from '../invocation.ts';
import { addSettings, pluginOption } from '../options.ts';

/** What a group of commands is declared with. */
export interface Usage {
  readonly pipelines: readonly Pipeline[];
  command(usage: string, summary: string): Command;
  /** A command's code is loaded only when it runs, which keeps the services small. */
  runs(command: Command, load: () => Promise<{ run(invocation: Invocation<never>): Promise<void> }>): void;
  addSettings(command: Command): Command;
  addInput(command: Command): Command;
}

export function usageOf(program: Command, pipelines: readonly Pipeline[]): Usage {
  return {
    pipelines,
    command: (usage, summary) => program.command(usage).description(summary),
    runs(command, load) {
      command.addOption(pluginOption());
      command.action(async () => (await load()).run((await invocationOf(command, pipelines)) as Invocation<never>));
    },
    addSettings: (command) => addSettings(command, pipelines),
    addInput: (command) => addInput(command, pipelines),
  };
}
