import { useTheme } from '../parts/theme';

/** The scene's colours, chosen to sit on the theme's --viewport. `series` are the plots'. */
const PALETTES = {
  light: {
    grid: '#ccd3dc',
    shadow: '#e0e4ea',
    accent: '#1c5fd0',
    marker: '#3d4756',
    caution: '#d98a00',
    series: [
      '#1c5fd0',
      '#c2620a',
      '#12857a',
      '#9145c4',
      '#c23a7c',
      '#6b7d12',
      '#2b98c9',
      '#586372',
    ],
  },
  dark: {
    grid: '#3b4350',
    shadow: '#181c22',
    accent: '#6ba5ff',
    marker: '#d3dae3',
    caution: '#f3b94d',
    series: [
      '#6ba5ff',
      '#f5a04f',
      '#45cbbd',
      '#c592ee',
      '#f58bbb',
      '#b9cd55',
      '#8fdcf7',
      '#a0aab8',
    ],
  },
};

/** As --axis-x, --axis-y and --axis-z. */
export const AXIS_COLOURS = ['#cf4a45', '#35944f', '#3b76d8'];

export function usePalette(): (typeof PALETTES)['light'] {
  return PALETTES[useTheme()];
}
