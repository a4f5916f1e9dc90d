// The little of ECharts that the pages use.
interface ChartInstance {
  setOption(option: Record<string, unknown>): void;
  resize(): void;
  dispose(): void;
}

declare const echarts: {
  init(element: HTMLElement, theme: null, options: { renderer: "svg" }): ChartInstance;
};
