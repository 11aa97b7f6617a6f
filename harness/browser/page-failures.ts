export const PAGE_NOT_OPENED = "the browser could not open its page. Look for a cell that exhausts the memory";
export const PAGE_GONE = "its page crashed or left. Look for a leak, or for a change of location";
