const decimals = (digits: number) =>
  new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }).format;

export const whole = decimals(0);
export const tenths = decimals(1);
export const cents = decimals(2);

export const HOUR = 3600;
