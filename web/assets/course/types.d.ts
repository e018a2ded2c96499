/** Mirrors internal/scenarios/course. */
interface CoursePlan {
  title: string;
  varies: boolean;
  pages: { title: string; lesson?: string; exercise?: string }[];
}

/** Set by course-plan.js, in a package. */
declare var ncsCoursePlan: CoursePlan;

/** Set by the build: the small files of a package as text, and the paths of the others by their plain names. */
declare var ncsCourseKit: { texts: Record<string, string>; paths: Record<string, string> };

/** Set by ncs-package.js. It takes a plan as JSON, and gives the zip. */
declare var ncsPackCourse: ((plan: string) => Promise<Blob>) | undefined;

/** What a course system offers under SCORM 1.2. */
interface ScormAPI {
  LMSInitialize(empty: ""): string;
  LMSFinish(empty: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
  LMSCommit(empty: ""): string;
  LMSGetLastError(): string;
}
