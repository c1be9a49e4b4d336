import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, Calls } from './bridge';

function invoke<Name extends keyof Calls>(name: Name): Bridge[Name] {
  return ((request: unknown) => ipcRenderer.invoke(name, request)) as Bridge[Name];
}

const bridge: Bridge = {
  tryData: invoke('tryData'),
  sortFiles: invoke('sortFiles'),
  readData: invoke('readData'),
  dataPage: invoke('dataPage'),
  assetFigures: invoke('assetFigures'),
  assetColumns: invoke('assetColumns'),
  suggest: invoke('suggest'),
  riskLevels: invoke('riskLevels'),
  weights: invoke('weights'),
  estimate: invoke('estimate'),
  frontier: invoke('frontier'),
  turnoverCurve: invoke('turnoverCurve'),
  series: invoke('series'),
  yearAhead: invoke('yearAhead'),
  forecast: invoke('forecast'),
  projection: invoke('projection'),
  exposures: invoke('exposures'),
  shocks: invoke('shocks'),
  stress: invoke('stress'),
  runBacktest: invoke('runBacktest'),
  summariseBacktest: invoke('summariseBacktest'),
  theory: invoke('theory'),
  study: invoke('study'),
  previewReport: invoke('previewReport'),
  exportReport: invoke('exportReport'),
  exportTrades: invoke('exportTrades'),
  cancel: invoke('cancel'),
  start: invoke('start'),
  chooseFiles: invoke('chooseFiles'),
  addFiles: invoke('addFiles'),
  openClipboard: invoke('openClipboard'),
  openExample: invoke('openExample'),
  openRecent: invoke('openRecent'),
  openRequested: invoke('openRequested'),
  recover: invoke('recover'),
  chooseAssetTable: invoke('chooseAssetTable'),
  chooseAttributes: invoke('chooseAttributes'),
  chooseConstraints: invoke('chooseConstraints'),
  trackProject: invoke('trackProject'),
  saveProject: invoke('saveProject'),
  askAboutUnsaved: invoke('askAboutUnsaved'),
  closeWindow: invoke('closeWindow'),
  exportFile: invoke('exportFile'),
  copyText: invoke('copyText'),
  onProgress: (listener) => void ipcRenderer.on('progress', (_, job, progress) => listener(job, progress)),
  onCommand: (listener) => void ipcRenderer.on('command', (_, command) => listener(command)),
};

contextBridge.exposeInMainWorld('spectrafolio', bridge);
