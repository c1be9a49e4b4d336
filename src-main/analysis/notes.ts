import type { Note } from '../data/contract';

export const warning = (text: string): Note => ({ severity: 'warning', text });
export const information = (text: string): Note => ({ severity: 'info', text });
