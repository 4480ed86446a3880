// Every ramp runs in lightness too, and the categories are Okabe and Ito's, so that none depends on
// telling red from green.

export const INK = '#1c2126';
export const MUTED = '#59626b';
export const RULE = '#d9dcde';
export const PAPER = '#ffffff';
export const ACCENT = '#0b5c7a';
export const CONTRAST = '#b8500a';
export const BASELINE = '#7b848c';
export const NONE = '#eceae4';
export const NO_DATA = '#b9bdc1';

export const CATEGORIES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

export const BLUES = ['#c3e0ea', '#88bfd3', '#4c98b7', '#1b6e91', '#08435e'];
export const GREENS = ['#d9ecc6', '#a5d3a4', '#62b08d', '#2a8374', '#0c514f'];
export const ORANGES = ['#fde3bd', '#f9bc77', '#ec8a3c', '#c5581a', '#82320c'];
export const PURPLES = ['#e4dcef', '#c0b1db', '#9983c0', '#70549f', '#452a70'];
