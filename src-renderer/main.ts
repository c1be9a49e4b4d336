import '@fontsource/ibm-plex-sans/latin-400.css';
import '@fontsource/ibm-plex-sans/latin-400-italic.css';
import '@fontsource/ibm-plex-sans/latin-600.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import './style.css';

// Charts measure their labels once, so the font has to be there first.
void document.fonts
  .load('12px "IBM Plex Sans"')
  .finally(() => createApp(App).use(createPinia()).mount('#app'));
