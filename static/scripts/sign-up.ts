// The sign-up form starts with the device's time zone, unless it has come back as it was typed.
import { $ } from './dom.ts';

const zones = $<HTMLSelectElement>('#register-form [name=timeZone]');
if (zones && !$('#register-form :is([aria-invalid], [role=alert])')) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  if (!$(`[value="${timeZone}"]`, zones)) zones.add(new Option(timeZone, timeZone));
  zones.value = timeZone;
}
