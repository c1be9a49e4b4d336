import { darkTheme, type GlobalTheme, type GlobalThemeOverrides } from 'naive-ui';

/** The component library's share of the colours in style.css. */
export function libraryTheme(dark: boolean): {
  theme: GlobalTheme | null;
  themeOverrides: GlobalThemeOverrides;
} {
  const [primary, hover] = dark ? ['#6cbcf5', '#94d0fa'] : ['#0b63a0', '#0b4a75'];
  return {
    theme: dark ? darkTheme : null,
    themeOverrides: {
      common: {
        primaryColor: primary,
        primaryColorHover: hover,
        primaryColorPressed: hover,
        borderColor: dark ? '#6b7686' : '#b4bcc8',
        borderRadius: '5px',
        fontSize: '13px',
        fontSizeSmall: '13px',
      },
    },
  };
}
