import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Failure, Outcome } from '@main/analysis/contract';
import { SCREENS, type Screen, type Shown } from '@main/shared/screens';
import type { Look } from '@main/presentation/look';

const NOTICE_MILLISECONDS = 5000;

/** What belongs to the window rather than to the project. */
export const useShell = defineStore('shell', () => {
  const screen = ref<Screen>('data');
  const dialog = ref<'help' | 'about' | 'limits'>();
  /** A failed action, shown until the user closes it. */
  const alert = shallowRef<{ title: string; failure: Failure }>();
  const notice = ref('');
  const about = shallowRef({ version: '', electron: '', recent: [] as string[] });

  const darkScheme = matchMedia('(prefers-color-scheme: dark)');
  const dark = ref(darkScheme.matches);
  darkScheme.addEventListener('change', ({ matches }) => (dark.value = matches));
  const look = computed<Look>(() => ({ dark: dark.value, interactive: true }));

  let noticeTimer: ReturnType<typeof setTimeout> | undefined;
  function tell(text: string): void {
    notice.value = text;
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(() => (notice.value = ''), NOTICE_MILLISECONDS);
  }

  /** The call's value, or undefined once its failure has been shown under `title`. */
  async function attempt<Value>(title: string, call: Promise<Outcome<Value>>): Promise<Value | undefined> {
    const outcome = await call;
    if (outcome.ok) return outcome.value;
    if (outcome.failure.kind !== 'cancelled') alert.value = { title, failure: outcome.failure };
    return undefined;
  }

  const shows = (result: Shown): boolean => SCREENS[screen.value].shows.includes(result);

  return { screen, shows, dialog, alert, notice, about, dark, look, tell, attempt };
});
