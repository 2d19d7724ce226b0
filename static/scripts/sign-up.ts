// The sign-up form starts with the device's time zone, unless it has come back as it was typed.
import { $ } from './dom.ts';

const zone = $<HTMLSelectElement | HTMLInputElement>('#register-form [name=timeZone]');
if (zone && !$('#register-form :is([aria-invalid], [role=alert])')) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  if (zone instanceof HTMLSelectElement && !$(`[value="${timeZone}"]`, zone))
    zone.add(new Option(timeZone, timeZone));
  zone.value = timeZone;
}
