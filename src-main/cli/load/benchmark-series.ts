import { existsSync } from 'node:fs';
import { InputError } from '../../engine/input-error';
import type { Job } from '../../library/job';
import { addFile } from '../../library/open-project';
import { canonical } from '../../shared/settings/keys';
import { defaultSettings } from '../../shared/settings/schema';
import { listed } from '../../shared/wording';

/** Makes a column of the data the benchmark, or adds a file of one series to the data and makes that the benchmark. */
export async function loadBenchmarkSeries({ session, project, context }: Job, source: string): Promise<void> {
  const { settings, sources } = project;
  if (!existsSync(source)) {
    settings.benchmark.series = source;
    return;
  }
  const file = await addFile(session, source);
  // Read alone only for its name; what the user said of dates, numbers and kinds of value holds for it too.
  const alone = defaultSettings();
  alone.data.read = { ...settings.data.read, table: undefined };
  const { panel } = await session.analyses.read({ sources: { files: [file] }, settings: alone }, context);
  if (panel.assets.length > 1) {
    throw new InputError(
      `${source} holds ${panel.assets.length} series (${listed(panel.assets, 6)}). Give it among the data files, and name the benchmark’s column here.`,
    );
  }
  if (!sources.files.some((other) => canonical(other) === canonical(file))) sources.files.push(file);
  settings.benchmark.series = panel.assets[0];
}
