import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Stock } from '#app/views/leaf/specification-views.ts';

/** The stock that was last typed for sizing, which serves every spring until the window closes. */
export const useStock = defineStore('stock', () => ({ stock: shallowRef<Omit<Stock, 'width'>>() }));
