const DAYS = Array.from({ length: 8 }, (_, at) => `2025-03-0${at + 1},${at}.5,${at}.25,${at},7\n`).join('');

/** Below its days, detection would not take a remark for a record. */
export const READINGS = `Readings\nday,low,high,count,site\n${DAYS}\nStaff\nid,role\n1,cook\n2,chef\n`;
