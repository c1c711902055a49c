// Made by scripts/airports/generate.py from airportsdata 20260905 (MIT; see NOTICE).

/** Each line is code|state|zone|city|name. */
export const AIRPORT_LINES: string = `
AAF|FL|America/New_York|Apalachicola|Apalachicola Regional-Cleve Randolph Field
ABE|PA|America/New_York|Allentown|Lehigh Valley International Airport
ABI|TX|America/Chicago|Abilene|Abilene Regional Airport
ABL|AK|America/Anchorage|Ambler|Ambler Airport
ABQ|NM|America/Denver|Albuquerque|Albuquerque International Sunport Airport
ABR|SD|America/Chicago|Aberdeen|Aberdeen Regional Airport
ABY|GA|America/New_York|Albany|Southwest Georgia Regional Airport
ACB|MI|America/Detroit|Bellaire|Antrim County Airport
ACK|MA|America/New_York|Nantucket|Nantucket Memorial Airport
ACT|TX|America/Chicago|Waco|Waco Regional Airport
ACV|CA|America/Los_Angeles|Arcata/Eureka|California Redwood Coast-Humboldt County Airport
ACY|NJ|America/New_York|Atlantic City|Atlantic City International Airport
ADG|MI|America/Detroit|Adrian|Lenawee County Airport
ADK|AK|America/Adak|Adak Island|Adak Airport
ADM|OK|America/Chicago|Ardmore|Ardmore Municipal Airport
ADQ|AK|America/Anchorage|Kodiak|Kodiak Airport
ADR|SC|America/New_York|Andrews|Robert F Swinnie Airport
ADS|TX|America/Chicago|Dallas|Addison Airport
ADT|OK|America/Chicago|Ada|Ada Regional Airport
ADW|MD|America/New_York|Camp Springs|Joint Base Andrews Airport
AEL|MN|America/Chicago|Albert Lea|Albert Lea Municipal Airport
AET|AK|America/Anchorage|Allakaket|Allakaket Airport
AEX|LA|America/Chicago|Alexandria|Alexandria International Airport
AFF|CO|America/Denver|Colorado Springs|Usaf Academy Davis Airfield
AFN|NH|America/New_York|Jaffrey|Jaffrey Airfield Silver Ranch Airport
AFO|WY|America/Denver|Afton|Afton Lincoln County/General Boyd L Eddins Field
AFW|TX|America/Chicago|Fort Worth|Perot Field/Fort Worth Alliance Airport
AGC|PA|America/New_York|Pittsburgh|Allegheny County Airport
AGN|AK|America/Juneau|Angoon|Angoon Seaplane Base
AGO|AR|America/Chicago|Magnolia|Ralph C Weiser Field
AGS|GA|America/New_York|Augusta|Augusta Regional At Bush Field
AHC|CA|America/Los_Angeles|Herlong|Amedee Army Air Field
AHD|OK|America/Chicago|Ardmore|Ardmore Downtown Executive Airport
AHF|NE|America/Chicago|Arapahoe|Arapahoe Municipal Airport
AHH|WI|America/Chicago|Amery|Amery Municipal Airport
AHM|OR|America/Los_Angeles|Ashland|Ashland Municipal/Sumner Parker Field
AHN|GA|America/New_York|Athens|Athens/Ben Epps Airport
AIA|NE|America/Denver|Alliance|Alliance Municipal Airport
AID|IN|America/Indiana/Indianapolis|Anderson|Anderson Regional Airport
AIK|SC|America/New_York|Aiken|Aiken Regional Airport
AIN|AK|America/Anchorage|Wainwright|Wainwright Airport
AIO|IA|America/Chicago|Atlantic|Atlantic Municipal Airport
AIV|AL|America/Chicago|Aliceville|George Downer Airport
AIZ|MO|America/Chicago|Kaiser/Lake Ozark|Lee C Fine Memorial Airport
AKB|AK|America/Adak|Atka|Atka Airport
AKC|OH|America/New_York|Akron|Akron Fulton International Airport
AKI|AK|America/Anchorage|Akiak|Akiak Airport
AKK|AK|America/Anchorage|Akhiok|Akhiok Airport
AKN|AK|America/Anchorage|King Salmon|King Salmon Airport
AKO|CO|America/Denver|Akron|Colorado Plains Regional Airport
AKP|AK|America/Anchorage|Anaktuvuk Pass|Anaktuvuk Pass Airport
ALB|NY|America/New_York|Albany|Albany International Airport
ALE|TX|America/Chicago|Alpine|Alpine-Casparis Municipal Airport
ALI|TX|America/Chicago|Alice|Alice International Airport
ALM|NM|America/Denver|Alamogordo|Alamogordo-White Sands Regional Airport
ALN|IL|America/Chicago|Alton/St Louis|St Louis Regional Airport
ALO|IA|America/Chicago|Waterloo|Waterloo Regional Airport
ALS|CO|America/Denver|Alamosa|San Luis Valley Regional/Bergman Field
ALW|WA|America/Los_Angeles|Walla Walla|Walla Walla Regional Airport
ALX|AL|America/Chicago|Alexander City|Thomas C Russell Field
AMA|TX|America/Chicago|Amarillo|Rick Husband Amarillo International Airport
AMK|CO|America/Denver|Durango|Animas Air Park
AMN|MI|America/Detroit|Alma|Gratiot Community Airport
AMW|IA|America/Chicago|Ames|Ames Municipal Airport
ANB|AL|America/Chicago|Anniston|Anniston Regional Airport
ANC|AK|America/Anchorage|Anchorage|Ted Stevens Anchorage International Airport
AND|SC|America/New_York|Anderson|Anderson Regional Airport
ANI|AK|America/Anchorage|Aniak|Aniak Airport
ANN|AK|America/Anchorage|Annette|Annette Island Airport
ANP|MD|America/New_York|Annapolis|Lee Airport
ANQ|IN|America/Indiana/Indianapolis|Angola|Tri-State Steuben County Airport
ANV|AK|America/Anchorage|Anvik|Anvik Airport
ANW|NE|America/Chicago|Ainsworth|Ainsworth Regional Airport
ANY|KS|America/Chicago|Anthony|Anthony Municipal Airport
AOH|OH|America/New_York|Lima|Lima Allen County Airport
AOO|PA|America/New_York|Altoona|Altoona/Blair County Airport
APA|CO|America/Denver|Denver|Centennial Airport
APC|CA|America/Los_Angeles|Napa|Napa County Airport
APF|FL|America/New_York|Naples|Naples Municipal Airport
APG|MD|America/New_York|Aberdeen|Phillips Army Air Field (Aberdeen Proving Ground) Airport
APH|VA|America/New_York|Bowling Green|Ap Hill Lz (Fort Ap Hill) Airport
APN|MI|America/New_York|Alpena|Alpena County Regional Airport
APT|TN|America/Chicago|Jasper|Marion County/Brown Field
APV|CA|America/Los_Angeles|Apple Valley|Apple Valley Airport
AQY|AK|America/Anchorage|Girdwood|Girdwood Airport
ARA|LA|America/Chicago|New Iberia|Acadiana Regional Airport
ARB|MI|America/Detroit|Ann Arbor|Ann Arbor Municipal Airport
ARC|AK|America/Anchorage|Arctic Village|Arctic Village Airport
ARE|PR|America/Puerto_Rico|Arecibo|Antonio/Nery/Juarbe Pol Airport
ARG|AR|America/Chicago|Walnut Ridge|Walnut Ridge Regional Airport
ART|NY|America/New_York|Watertown|Watertown International Airport
ARV|WI|America/Chicago|Minocqua-Woodruff|Lakeland/Noble F Lee Memorial Field
ASE|CO|America/Denver|Aspen|Aspen-Pitkin County/Sardy Field
ASH|NH|America/New_York|Nashua|Boire Field
ASL|TX|America/Chicago|Marshall|Harrison County Airport
ASN|AL|America/Chicago|Talladega|Talladega Municipal Airport
ASQ|NV|America/Los_Angeles|Austin|Austin Airport
AST|OR|America/Los_Angeles|Astoria|Astoria Regional Airport
ASX|WI|America/Chicago|Ashland|John F Kennedy Memorial Airport
ASY|ND|America/Chicago|Ashley|Ashley Municipal Airport
ATE|OK|America/Chicago|Antlers|Antlers Municipal Airport
ATK|AK|America/Anchorage|Atqasuk|Atqasuk Edward Burnell Sr Memorial Airport
ATL|GA|America/New_York|Atlanta|Hartsfield/Jackson Atlanta International Airport
ATO|OH|America/New_York|Athens/Albany|Ohio University Airport
ATS|NM|America/Denver|Artesia|Artesia Municipal Airport
ATT|AK|America/Nome|Atmautluak|Atmautluak Airport
ATU|AK|America/Adak|Attu|Casco Cove Cgs Airport
ATW|WI|America/Chicago|Appleton|Appleton International Airport
ATY|SD|America/Chicago|Watertown|Watertown Regional Airport
AUG|ME|America/New_York|Augusta|Augusta State Airport
AUK|AK|America/Anchorage|Alakanuk|Alakanuk Airport
AUM|MN|America/Chicago|Austin|Austin Municipal Airport
AUN|CA|America/Los_Angeles|Auburn|Auburn Municipal Airport
AUO|AL|America/Chicago|Auburn|Auburn University Regional Airport
AUS|TX|America/Chicago|Austin|Austin-Bergstrom International Airport
AUW|WI|America/Chicago|Wausau|Wausau Downtown Airport
AUZ|IL|America/Chicago|Chicago/Aurora|Aurora Municipal Airport
AVL|NC|America/New_York|Asheville|Asheville Regional Airport
AVO|FL|America/New_York|Avon Park|Avon Park Executive Airport
AVP|PA|America/New_York|Wilkes-Barre/Scranton|Wilkes-Barre/Scranton International Airport
AVW|AZ|America/Phoenix|Marana|Marana Regional Airport
AVX|CA|America/Los_Angeles|Avalon|Catalina Airport
AWK|UM|Pacific/Wake|Wake Island|Wake Island Airfield
AWM|AR|America/Chicago|West Memphis|West Memphis Municipal Airport
AXB|NY|America/New_York|Alexandria Bay|Maxson Airfield
AXG|IA|America/Chicago|Algona|Algona Municipal Airport
AXN|MN|America/Chicago|Alexandria|Alexandria Regional/Chandler Field
AXS|OK|America/Chicago|Altus|Altus/Quartz Mountain Regional Airport
AXV|OH|America/New_York|Wapakoneta|Neil Armstrong Airport
AXX|NM|America/Denver|Angel Fire|Angel Fire Airport
AYS|GA|America/New_York|Waycross|Waycross-Ware County Airport
AZA|AZ|America/Phoenix|Phoenix|Mesa Gateway Airport
AZO|MI|America/Detroit|Kalamazoo|Kalamazoo/Battle Creek International Airport
BAB|CA|America/Los_Angeles|Marysville|Beale Afb Airport
BAD|LA|America/Chicago|Bossier City|Barksdale Afb Airport
BAF|MA|America/New_York|Westfield/Springfield|Westfield-Barnes Regional Airport
BAM|NV|America/Los_Angeles|Battle Mountain|Battle Mountain Airport
BBB|MN|America/Chicago|Benson|Benson Municipal Airport
BBC|TX|America/Chicago|Bay City|Bay City Regional Airport
BBD|TX|America/Chicago|Brady|Curtis Field
BBW|NE|America/Chicago|Broken Bow|Broken Bow Municipal/Keith Glaze Field
BBX|PA|America/New_York|Philadelphia|Wings Field
BCB|VA|America/New_York|Blacksburg|Virginia Tech/Montgomery Executive Airport
BCC|AK|America/Anchorage|Bear Creek|Bear Creek 3 Airport
BCE|UT|America/Denver|Bryce Canyon|Bryce Canyon Airport
BCS|LA|America/Chicago|Belle Chasse|Southern Seaplane Airport
BCT|FL|America/New_York|Boca Raton|Boca Raton Airport
BDE|MN|America/Chicago|Baudette|Baudette International Airport
BDF|IL|America/Chicago|Bradford|Rinkenberger Airport
BDG|UT|America/Denver|Blanding|Blanding Municipal Airport
BDL|CT|America/New_York|Windsor Locks|Bradley International Airport
BDR|CT|America/New_York|Bridgeport|Bridgeport/Sikorsky Airport
BDX|MT|America/Denver|Broadus|Broadus Airport
BDY|OR|America/Los_Angeles|Bandon|Bandon State Airport
BEC|KS|America/Chicago|Wichita|Beech Factory Airport
BED|MA|America/New_York|Bedford|Laurence G Hanscom Field
BEH|MI|America/Detroit|Benton Harbor|Southwest Michigan Regional Airport
BET|AK|America/Anchorage|Bethel|Bethel Airport
BFD|PA|America/New_York|Bradford|Bradford Regional Airport
BFF|NE|America/Denver|Scottsbluff|Scottsbluff/Western Nebraska Regional/Wm  B Heilig Field
BFG|UT|America/Denver|Glen Canyon Natl Rec Area|Bullfrog Basin Airport
BFI|WA|America/Los_Angeles|Seattle|Boeing Field/King County International Airport
BFK|CO|America/Denver|Aurora|Buckley Space Force Base Airport
BFL|CA|America/Los_Angeles|Bakersfield|Meadows Field
BFM|AL|America/Chicago|Mobile|Mobile International Airport
BFP|PA|America/New_York|Beaver Falls|Beaver County Airport
BFR|IN|America/Indiana/Indianapolis|Bedford|Virgil I Grissom Municipal Airport
BFT|SC|America/New_York|Beaufort|Beaufort Executive Airport
BGD|TX|America/Chicago|Borger|Hutchinson County Airport
BGE|GA|America/New_York|Bainbridge|Decatur County Industrial Air Park
BGM|NY|America/New_York|Binghamton|Greater Binghamton/Edwin A Link Field
BGQ|AK|America/Anchorage|Big Lake|Big Lake Airport
BGR|ME|America/New_York|Bangor|Bangor International Airport
BGT|AZ|America/Phoenix|Bagdad|Bagdad Airport
BHB|ME|America/New_York|Bar Harbor|Hancock County/Bar Harbor Airport
BHM|AL|America/Chicago|Birmingham|Birmingham-Shuttlesworth International Airport
BID|RI|America/New_York|Block Island|Block Island State Airport
BIE|NE|America/Chicago|Beatrice|Beatrice Municipal Airport
BIF|TX|America/Denver|Fort Bliss/El Paso/|Biggs Army Air Field (Fort Bliss) Airport
BIG|AK|America/Anchorage|Delta Junction Ft Greely|Allen Army Air Field
BIH|CA|America/Los_Angeles|Bishop|Bishop Airport
BIL|MT|America/Denver|Billings|Billings Logan International Airport
BIS|ND|America/Chicago|Bismarck|Bismarck Municipal Airport
BIX|MS|America/Chicago|Biloxi|Keesler Afb Airport
BJC|CO|America/Denver|Denver|Rocky Mountain Metro Airport
BJI|MN|America/Chicago|Bemidji|Bemidji Regional Airport
BJJ|OH|America/New_York|Wooster|Wayne County Airport
BKC|AK|America/Anchorage|Buckland|Buckland Airport
BKD|TX|America/Chicago|Breckenridge|Stephens County Airport
BKE|OR|America/Los_Angeles|Baker City|Baker City Municipal Airport
BKG|MO|America/Chicago|Branson|Branson Airport
BKH|HI|Pacific/Honolulu|Kekaha,Kauai|Barking Sands Pmrf Airport
BKL|OH|America/New_York|Cleveland|Burke Lakefront Airport
BKT|VA|America/New_York|Blackstone|Allan C Perkinson/Blackstone Army Air Field
BKW|WV|America/New_York|Beckley|Raleigh County Memorial Airport
BKX|SD|America/Chicago|Brookings|Brookings Regional Airport
BLD|NV|America/Los_Angeles|Boulder City|Boulder City Municipal Airport
BLF|WV|America/New_York|Bluefield|Mercer County Airport
BLH|CA|America/Los_Angeles|Blythe|Blythe Airport
BLI|WA|America/Los_Angeles|Bellingham|Bellingham International Airport
BLM|NJ|America/New_York|Belmar/Farmingdale|Monmouth Executive Airport
BLU|CA|America/Los_Angeles|Emigrant Gap|Blue Canyon - Nyack Airport
BLV|IL|America/Chicago|Belleville|Scott Afb/Midamerica St Louis Airport
BMC|UT|America/Denver|Brigham City|Brigham City Regional Airport
BMG|IN|America/Indiana/Indianapolis|Bloomington|Monroe County Airport
BMI|IL|America/Chicago|Bloomington/Normal|Central Il Regional/Bloomington-Normal Airport
BML|NH|America/New_York|Berlin|Berlin Regional Airport
BMT|TX|America/Chicago|Beaumont|Beaumont Municipal Airport
BMX|AK|America/Anchorage|Big Mountain|Big Mountain Airport
BNA|TN|America/Chicago|Nashville|Nashville International Airport
BNG|CA|America/Los_Angeles|Banning|Banning Municipal Airport
BNL|SC|America/New_York|Barnwell|Barnwell Regional Airport
BNO|OR|America/Los_Angeles|Burns|Burns Municipal Airport
BNW|IA|America/Chicago|Boone|Boone Municipal Airport
BOI|ID|America/Boise|Boise|Boise Air Trml/Gowen Field
BOK|OR|America/Los_Angeles|Brookings|Brookings Airport
BOS|MA|America/New_York|Boston|General Edward Lawrence Logan International Airport
BOW|FL|America/New_York|Bartow|Bartow Executive Airport
BPI|WY|America/Denver|Big Piney|Miley Memorial Field
BPT|TX|America/Chicago|Beaumont/Port Arthur|Jack Brooks Regional Airport
BQK|GA|America/New_York|Brunswick|Brunswick Golden Isles Airport
BQN|PR|America/Puerto_Rico|Aguadilla|Rafael Hernandez Airport
BRD|MN|America/Chicago|Brainerd|Brainerd Lakes Regional Airport
BRL|IA|America/Chicago|Burlington|Southeast Iowa Regional Airport
BRO|TX|America/Chicago|Brownsville|Brownsville/South Padre Island International Airport
BRW|AK|America/Anchorage|Utqiagvik|Wiley Post-Will Rogers Memorial Airport
BRY|KY|America/New_York|Bardstown|Samuels Field
BSF|HI|Pacific/Honolulu|Camp Pohakuloa|Bradshaw Army Airfield
BSQ|AZ|America/Phoenix|Bisbee|Bisbee Municipal Airport
BSW|AK|America/Anchorage|Boswell Bay|Boswell Bay Airport
BTF|UT|America/Denver|Bountiful|Skypark Airport
BTI|AK|America/Anchorage|Barter Island|Barter Island Airport
BTL|MI|America/Detroit|Battle Creek|Battle Creek Executive At Kellogg Field
BTM|MT|America/Denver|Butte|Bert Mooney Airport
BTN|SC|America/New_York|Bennettsville|Marlboro County Jetport/H E Avent Field
BTP|PA|America/New_York|Butler|Pittsburgh/Butler Regional Airport
BTR|LA|America/Chicago|Baton Rouge|Baton Rouge Metro, Ryan Field
BTT|AK|America/Anchorage|Bettles|Bettles Airport
BTV|VT|America/New_York|Burlington|Patrick Leahy Burlington International Airport
BTY|NV|America/Los_Angeles|Beatty|Beatty Airport
BUB|NE|America/Chicago|Burwell|Cram Field
BUF|NY|America/New_York|Buffalo|Buffalo Niagara International Airport
BUM|MO|America/Chicago|Butler|Butler Memorial Airport
BUR|CA|America/Los_Angeles|Burbank|Hollywood Burbank Airport
BVO|OK|America/Chicago|Bartlesville|Bartlesville Municipal Airport
BVU|AK|America/Anchorage|Beluga|Beluga Airport
BVX|AR|America/Chicago|Batesville|Batesville Regional Airport
BVY|MA|America/New_York|Beverly|Beverly Regional Airport
BWC|CA|America/Los_Angeles|Brawley|Brawley Municipal Airport
BWD|TX|America/Chicago|Brownwood|Brownwood Regional Airport
BWG|KY|America/Chicago|Bowling Green|Bowling Green-Warren County Regional Airport
BWI|MD|America/New_York|Baltimore|Baltimore/Washington International Thurgood Marshall Airport
BWL|OK|America/Chicago|Blackwell|Blackwell-Tonkawa Municipal Airport
BXA|LA|America/Chicago|Bogalusa|George R Carr Memorial Air Field
BXK|AZ|America/Phoenix|Buckeye|Buckeye Municipal Airport
BXS|CA|America/Los_Angeles|Borrego Springs|Borrego Valley Airport
BYA|AK|America/Anchorage|Boundary|Boundary Airport
BYG|WY|America/Denver|Buffalo|Johnson County Airport
BYH|AR|America/Chicago|Blytheville|Arkansas International Airport
BYI|ID|America/Boise|Burley|Burley Municipal Airport
BYS|CA|America/Los_Angeles|Fort Irwin/Barstow|Bicycle Lake Army Air Field
BYW|WA|America/Los_Angeles|Blakely Island|Blakely Island Airport
BZF|CA|America/Los_Angeles|Redding|Benton Field
BZN|MT|America/Denver|Bozeman|Bozeman Yellowstone International Airport
BZT|TX|America/Chicago|Brazoria|Eagle Air Park
CAD|MI|America/Detroit|Cadillac|Wexford County Airport
CAE|SC|America/New_York|Columbia|Columbia Metro Airport
CAK|OH|America/New_York|Akron|Akron-Canton Regional Airport
CAO|NM|America/Denver|Clayton|Clayton Municipal Airpark
CAR|ME|America/New_York|Caribou|Caribou Municipal Airport
CBE|MD|America/New_York|Cumberland|Greater Cumberland Regional Airport
CBF|IA|America/Chicago|Council Bluffs|Council Bluffs Municipal Airport
CBK|KS|America/Chicago|Colby|Shalz Field
CBM|MS|America/Chicago|Columbus|Columbus Afb Airport
CCB|CA|America/Los_Angeles|Upland|Cable Airport
CCG|TX|America/Chicago|Crane|Crane County Airport
CCR|CA|America/Los_Angeles|Concord|Buchanan Field
CCY|IA|America/Chicago|Charles City|Northeast Iowa Regional Airport
CDB|AK|America/Anchorage|Cold Bay|Cold Bay Airport
CDC|UT|America/Denver|Cedar City|Cedar City Regional Airport
CDH|AR|America/Chicago|Camden|Harrell Field
CDK|FL|America/New_York|Cedar Key|George T Lewis Airport
CDL|AK|America/Anchorage|Candle|Candle 2 Airport
CDN|SC|America/New_York|Camden|Woodward Field
CDR|NE|America/Denver|Chadron|Chadron Municipal Airport
CDS|TX|America/Chicago|Childress|Childress Municipal Airport
CDV|AK|America/Anchorage|Cordova|Merle K (Mudhole) Smith Airport
CDW|NJ|America/New_York|Caldwell|Essex County Airport
CEA|KS|America/Chicago|Wichita|Cessna Acft Field
CEC|CA|America/Los_Angeles|Crescent City|Jack Mc Namara Field
CEF|MA|America/New_York|Springfield/Chicopee|Westover Arb/Metro Airport
CEM|AK|America/Anchorage|Central|Central Airport
CEU|SC|America/New_York|Clemson|Oconee County Regional Airport
CEV|IN|America/Indiana/Indianapolis|Connersville|Mettel Field
CEW|FL|America/Chicago|Crestview|Bob Sikes Airport
CEX|AK|America/Anchorage|Chena Hot Springs|Chena Hot Springs Airport
CEY|KY|America/Chicago|Murray|Kyle-Oakley Field
CEZ|CO|America/Denver|Cortez|Cortez Municipal Airport
CFD|TX|America/Chicago|Bryan|Coulter Field
CFT|AZ|America/Phoenix|Clifton/Morenci|Greenlee County Airport
CFV|KS|America/Chicago|Coffeyville|Coffeyville Municipal Airport
CGA|AK|America/Anchorage|Craig|Craig Seaplane Base
CGE|MD|America/New_York|Cambridge|Cambridge-Dorchester Regional Airport
CGF|OH|America/New_York|Cleveland|Cuyahoga County Airport
CGI|MO|America/Chicago|Cape Girardeau|Cape Girardeau Regional Airport
CGS|MD|America/New_York|College Park|College Park Airport
CGZ|AZ|America/Phoenix|Casa Grande|Casa Grande Municipal Airport
CHA|TN|America/New_York|Chattanooga|Lovell Field
CHK|OK|America/Chicago|Chickasha|Chickasha Municipal Airport
CHL|ID|America/Boise|Challis|Challis Airport
CHO|VA|America/New_York|Charlottesville|Charlottesville-Albemarle Airport
CHP|AK|America/Anchorage|Circle Hot Springs|Circle Hot Springs Airport
CHS|SC|America/New_York|Charleston|Charleston Afb/International Airport
CHU|AK|America/Anchorage|Chuathbaluk|Chuathbaluk Airport
CHZ|OR|America/Los_Angeles|Chiloquin|Chiloquin State Airport
CIC|CA|America/Los_Angeles|Chico|Chico Regional Airport
CID|IA|America/Chicago|Cedar Rapids|The Eastern Iowa Airport
CIG|CO|America/Denver|Craig|Craig-Moffat Airport
CIK|AK|America/Anchorage|Chalkyitsik|Chalkyitsik Airport
CIL|AK|America/Nome|Council|Council Airport
CIN|IA|America/Chicago|Carroll|Arthur N Neu Airport
CIR|IL|America/Chicago|Cairo|Cairo Regional Airport
CIU|MI|America/New_York|Sault Ste Marie|Chippewa County International Airport
CKA|OK|America/Chicago|Cherokee|Kegelman Af Aux Field
CKB|WV|America/New_York|Clarksburg|North Central West Virginia Airport
CKD|AK|America/Anchorage|Crooked Creek|Crooked Creek Airport
CKE|CA|America/Los_Angeles|Lakeport|Lampson Field
CKK|AR|America/Chicago|Ash Flat|Sharp County Regional Airport
CKM|MS|America/Chicago|Clarksdale|Fletcher Field
CKN|MN|America/Chicago|Crookston|Crookston Municipal/Kirkwood Field
CKU|AK|America/Anchorage|Cordova|Cordova Municipal Airport
CKV|TN|America/Chicago|Clarksville|Outlaw Field
CKX|AK|America/Anchorage|Chicken|Chicken Airport
CLD|CA|America/Los_Angeles|Carlsbad|Mc Clellan-Palomar Airport
CLE|OH|America/New_York|Cleveland|Cleveland-Hopkins International Airport
CLG|CA|America/Los_Angeles|Coalinga|New Coalinga Municipal Airport
CLI|WI|America/Chicago|Clintonville|Clintonville Municipal Airport
CLK|OK|America/Chicago|Clinton|Clinton Regional Airport
CLL|TX|America/Chicago|College Station|Easterwood Field
CLM|WA|America/Los_Angeles|Port Angeles|William R Fairchild International Airport
CLP|AK|America/Anchorage|Clarks Point|Clarks Point Airport
CLR|CA|America/Los_Angeles|Calipatria|Cliff Hatfield Memorial Airport
CLS|WA|America/Los_Angeles|Chehalis|Chehalis-Centralia Airport
CLT|NC|America/New_York|Charlotte|Charlotte/Douglas International Airport
CLU|IN|America/Indiana/Indianapolis|Columbus|Columbus Municipal Airport
CLW|FL|America/New_York|Clearwater|Clearwater Executive Airport
CMH|OH|America/New_York|Columbus|John Glenn Columbus International Airport
CMI|IL|America/Chicago|Champaign/Urbana|University Of Illinois/Willard Airport
CMX|MI|America/New_York|Hancock|Houghton County Memorial Airport
CMY|WI|America/Chicago|Sparta|Sparta/Fort Mc Coy Airport
CNE|CO|America/Denver|Canon City|Fremont County Airport
CNH|NH|America/New_York|Claremont|Claremont Municipal Airport
CNK|KS|America/Chicago|Concordia|Blosser Municipal Airport
CNM|NM|America/Denver|Carlsbad|Cavern City Air Trml Airport
CNO|CA|America/Los_Angeles|Chino|Chino Airport
CNU|KS|America/Chicago|Chanute|Chanute Martin Johnson Airport
CNW|TX|America/Chicago|Waco|Tstc Waco Airport
CNY|UT|America/Denver|Moab|Canyonlands Regional Airport
COA|CA|America/Los_Angeles|Columbia|Columbia Airport
COD|WY|America/Denver|Cody|Yellowstone Regional Airport
COE|ID|America/Los_Angeles|Coeur D'Alene|Coeur D'Alene Airport
COF|FL|America/New_York|Cocoa Beach|Patrick Space Force Base Airport
COI|FL|America/New_York|Merritt Island|Merritt Island Airport
COM|TX|America/Chicago|Coleman|Coleman Municipal Airport
CON|NH|America/New_York|Concord|Concord Municipal Airport
COP|NY|America/New_York|Cooperstown|Cooperstown-Westville Airport
COS|CO|America/Denver|Colorado Springs|City Of Colorado Springs Municipal Airport
COT|TX|America/Chicago|Cotulla|Cotulla-La Salle County Airport
COU|MO|America/Chicago|Columbia|Columbia Regional Airport
CPM|CA|America/Los_Angeles|Compton|Compton/Woodley Airport
CPR|WY|America/Denver|Casper|Casper/Natrona County International Airport
CPS|IL|America/Chicago|Cahokia/St Louis|St Louis Downtown Airport
CPX|PR|America/Puerto_Rico|Isla De Culebra|Benjamin Rivera Noriega Airport
CRE|SC|America/New_York|North Myrtle Beach|Grand Strand Airport
CRG|FL|America/New_York|Jacksonville|Jacksonville Executive At Craig Airport
CRP|TX|America/Chicago|Corpus Christi|Corpus Christi International Airport
CRS|TX|America/Chicago|Corsicana|C David Campbell Field-Corsicana Municipal Airport
CRT|AR|America/Chicago|Crossett|Z M Jack Stell Field
CRW|WV|America/New_York|Charleston|West Virginia International Yeager Airport
CRX|MS|America/Chicago|Corinth|Roscoe Turner Airport
CSE|CO|America/Denver|Crested Butte|Crested Butte Airpark
CSG|GA|America/New_York|Columbus|Columbus Airport
CSM|OK|America/Chicago|Burns Flat|Infinity One Oklahoma Spaceport Airport
CSN|NV|America/Los_Angeles|Carson City|Carson City Airport
CSQ|IA|America/Chicago|Creston|Creston Municipal Airport
CSV|TN|America/Chicago|Crossville|Crossville Memorial-Whitson Field
CTB|MT|America/Denver|Cut Bank|Cut Bank International Airport
CTH|PA|America/New_York|Coatesville|Chester County G O Carlson Airport
CTK|IL|America/Chicago|Canton|Ingersoll Airport
CTO|NY|America/New_York|Calverton|Calverton Executive Airpark
CTW|AZ|America/Phoenix|Cottonwood|Cottonwood Airport
CTX|NY|America/New_York|Cortland|Cortland County/Chase Field
CTY|FL|America/New_York|Cross City|Cross City Airport
CTZ|NC|America/New_York|Clinton|Clinton-Sampson County Airport
CUB|SC|America/New_York|Columbia|Jim Hamilton L B Owens Airport
CUH|OK|America/Chicago|Cushing|Cushing Municipal Airport
CUS|NM|America/Denver|Columbus|Columbus Municipal Airport
CVG|KY|America/New_York|Covington|Cincinnati/Northern Kentucky International Airport
CVN|NM|America/Denver|Clovis|Clovis Regional Airport
CVO|OR|America/Los_Angeles|Corvallis|Corvallis Municipal Airport
CVS|NM|America/Denver|Clovis|Cannon Afb Airport
CWA|WI|America/Chicago|Mosinee|Central Wisconsin Airport
CWF|LA|America/Chicago|Lake Charles|Chennault International Airport
CWI|IA|America/Chicago|Clinton|Clinton Municipal Airport
CWS|WA|America/Los_Angeles|Center Island|Center Island Airport
CWX|AZ|America/Phoenix|Willcox|Cochise County Airport
CXC|AK|America/Anchorage|Chitina|Chitina Airport
CXF|AK|America/Anchorage|Coldfoot|Coldfoot Airport
CXL|CA|America/Los_Angeles|Calexico|Calexico International Airport
CXO|TX|America/Chicago|Houston|Conroe/North Houston Regional Airport
CYF|AK|America/Anchorage|Chefornak|Chefornak Airport
CYS|WY|America/Denver|Cheyenne|Cheyenne Regional/Jerry Olson Field
CYT|AK|America/Anchorage|Yakataga|Yakataga Airport
CZC|AK|America/Anchorage|Copper Center|Copper Center 2 Airport
CZF|AK|America/Anchorage|Cape Romanzof|Cape Romanzof Lrrs Airport
CZK|OR|America/Los_Angeles|Cascade Locks|Cascade Locks State Airport
CZN|AK|America/Anchorage|Chisana|Chisana Airport
CZO|AK|America/Anchorage|Chistochina|Chistochina Airport
CZT|TX|America/Chicago|Carrizo Springs|Dimmit County Airport
DAA|VA|America/New_York|Fort Belvoir|Davison Army Air Field
DAB|FL|America/New_York|Daytona Beach|Daytona Beach International Airport
DAG|CA|America/Los_Angeles|Daggett|Barstow-Daggett Airport
DAL|TX|America/Chicago|Dallas|Dallas Love Field
DAN|VA|America/New_York|Danville|Danville Regional Airport
DAY|OH|America/New_York|Dayton|James M Cox Dayton International Airport
DBN|GA|America/New_York|Dublin|W H 'Bud' Barron Airport
DBQ|IA|America/Chicago|Dubuque|Dubuque Regional Airport
DBS|ID|America/Boise|Dubois|Dubois Municipal Airport
DCA|VA|America/New_York|Washington|Ronald Reagan Washington Ntl Airport
DCK|AK|America/Anchorage|Dahl Creek|Dahl Creek Airport
DCU|AL|America/Chicago|Decatur|Pryor Field Regional Airport
DDC|KS|America/Chicago|Dodge City|Dodge City Regional Airport
DEC|IL|America/Chicago|Decatur|Decatur Airport
DEH|IA|America/Chicago|Decorah|Decorah Municipal Airport
DEN|CO|America/Denver|Denver|Denver International Airport
DET|MI|America/Detroit|Detroit|Coleman A Young Municipal Airport
DFI|OH|America/New_York|Defiance|Defiance Memorial Airport
DFW|TX|America/Chicago|Dallas-Fort Worth|Dallas-Fort Worth International Airport
DGL|AZ|America/Phoenix|Douglas|Douglas Municipal Airport
DGN|VA|America/New_York|Dahlgren|Dahlgren Nsf Airport
DGW|WY|America/Denver|Douglas|Converse County Airport
DHN|AL|America/Chicago|Dothan|Dothan Regional Airport
DHT|TX|America/Chicago|Dalhart|Dalhart Municipal Airport
DIK|ND|America/Denver|Dickinson|Dickinson/Theodore Roosevelt Regional Airport
DJN|AK|America/Anchorage|Delta Junction|Delta Junction Airport
DKK|NY|America/New_York|Dunkirk|Chautauqua County/Dunkirk Airport
DLF|TX|America/Chicago|Del Rio|Laughlin Afb Airport
DLG|AK|America/Anchorage|Dillingham|Dillingham Airport
DLH|MN|America/Chicago|Duluth|Duluth International Airport
DLL|SC|America/New_York|Dillon|Dillon County Airport
DLN|MT|America/Denver|Dillon|Dillon Airport
DLS|OR|America/Los_Angeles|The Dalles|Columbia Gorge Regional/The Dalles Municipal Airport
DMA|AZ|America/Phoenix|Tucson|Davis Monthan Afb Airport
DMN|NM|America/Denver|Deming|Deming Municipal Airport
DMO|MO|America/Chicago|Sedalia|Sedalia Regional Airport
DNL|GA|America/New_York|Augusta|Daniel Field
DNN|GA|America/New_York|Dalton|Dalton Municipal Airport
DNS|IA|America/Chicago|Denison|Denison Municipal Airport
DNV|IL|America/Chicago|Danville|Vermilion Regional Airport
DOV|DE|America/New_York|Dover|Dover Afb Airport
DPA|IL|America/Chicago|Chicago/West Chicago|Dupage Airport
DPG|UT|America/Denver|Dugway Proving Ground|Michael Army Air Field (Dugway Proving Ground) Airport
DRA|NV|America/Los_Angeles|Mercury|Desert Rock Airport
DRE|MI|America/New_York|Drummond Island|Drummond Island Airport
DRF|AK|America/Anchorage|Kenai|Drift River Airport
DRG|AK|America/Anchorage|Deering|Deering Airport
DRI|LA|America/Chicago|De Ridder|Beauregard Regional Airport
DRO|CO|America/Denver|Durango|Durango-La Plata County Airport
DRT|TX|America/Chicago|Del Rio|Del Rio International Airport
DRU|MT|America/Denver|Drummond|Drummond Airport
DSI|FL|America/Chicago|Destin|Destin Executive Airport
DSM|IA|America/Chicago|Des Moines|Des Moines International Airport
DSV|NY|America/New_York|Dansville|Dansville Municipal Airport
DTA|UT|America/Denver|Delta|Delta Municipal Airport
DTH|CA|America/Los_Angeles|Death Valley National Park|Furnace Creek Airport
DTL|MN|America/Chicago|Detroit Lakes|Detroit Lakes/Wething Field
DTN|LA|America/Chicago|Shreveport|Shreveport Downtown Airport
DTR|WA|America/Los_Angeles|Anacortes|Decatur Shores Airport
DTW|MI|America/New_York|Detroit|Detroit Metro Wayne County Airport
DUA|OK|America/Chicago|Durant|Durant Regional/Eaker Field
DUC|OK|America/Chicago|Duncan|Halliburton Field
DUF|NC|America/New_York|Corolla|Pine Island Airport
DUG|AZ|America/Phoenix|Douglas Bisbee|Bisbee Douglas International Airport
DUJ|PA|America/New_York|Dubois|Dubois Regional Airport
DUT|AK|America/Anchorage|Unalaska|Unalaska Airport
DVL|ND|America/Chicago|Devils Lake|Devils Lake Regional Airport
DVN|IA|America/Chicago|Davenport|Davenport Municipal Airport
DVT|AZ|America/Phoenix|Phoenix|Phoenix Deer Valley Airport
DWH|TX|America/Chicago|Houston|David Wayne Hooks Memorial Airport
DXE|MS|America/Chicago|Madison|Bruce Campbell Field
DXR|CT|America/New_York|Danbury|Danbury Municipal Airport
DYL|PA|America/New_York|Doylestown|Doylestown Airport
DYS|TX|America/Chicago|Abilene|Dyess Afb Airport
EAA|AK|America/Anchorage|Eagle|Eagle Airport
EAN|WY|America/Denver|Wheatland|Phifer Airfield
EAR|NE|America/Chicago|Kearney|Kearney Regional Airport
EAT|WA|America/Los_Angeles|Wenatchee|Pangborn Memorial Airport
EAU|WI|America/Chicago|Eau Claire|Chippewa Valley Regional Airport
EBS|IA|America/Chicago|Webster City|Webster City Municipal Airport
ECA|MI|America/New_York|East Tawas|Iosco County Airport
ECG|NC|America/New_York|Elizabeth City|Elizabeth City Cg Air Station/Regional Airport
ECP|FL|America/Chicago|Panama City|Northwest Florida Beaches International Airport
ECS|WY|America/Denver|Newcastle|Mondell Field
EDC|TX|America/Chicago|Austin|Austin Executive Airport
EDE|NC|America/New_York|Edenton|Northeastern Regional Airport
EDF|AK|America/Anchorage|Anchorage|Elmendorf Afb Airport
EDK|KS|America/Chicago|El Dorado|El Dorado/Capt Jack Thomas Memorial Airport
EDW|CA|America/Los_Angeles|Edwards|Edwards Afb Airport
EED|CA|America/Los_Angeles|Needles|Needles Airport
EEK|AK|America/Anchorage|Eek|Eek Airport
EEN|NH|America/New_York|Keene|Dillant/Hopkins Airport
EFD|TX|America/Chicago|Houston|Ellington Airport
EFK|VT|America/New_York|Newport|Northeast Kingdom International Airport
EFW|IA|America/Chicago|Jefferson|Jefferson Municipal Airport
EGE|CO|America/Denver|Eagle|Eagle County Regional Airport
EGI|FL|America/Chicago|Crestview|Duke Field,(Eglin Af Aux Nr 3) Airport
EGP|TX|America/Chicago|Eagle Pass|Maverick County Memorial International Airport
EGV|WI|America/Chicago|Eagle River|Eagle River Union Airport
EGX|AK|America/Anchorage|Egegik|Egegik Airport
EHM|AK|America/Anchorage|Cape Newenham|Cape Newenham Lrrs Airport
EIL|AK|America/Anchorage|Fairbanks|Eielson Afb Airport
EKA|CA|America/Los_Angeles|Eureka|Murray Field
EKI|IN|America/Indiana/Indianapolis|Elkhart|Elkhart Municipal Airport
EKN|WV|America/New_York|Elkins|Elkins/Randolph County (Jennings Randolph Field) Airport
EKO|NV|America/Los_Angeles|Elko|Elko Regional Airport
EKX|KY|America/New_York|Elizabethtown|Addington Field
ELA|TX|America/Chicago|Eagle Lake|Eagle Lake Airport
ELD|AR|America/Chicago|El Dorado|South Arkansas Regional At Goodwin Field
ELI|AK|America/Anchorage|Elim|Elim Airport
ELK|OK|America/Chicago|Elk City|Elk City Regional Business Airport
ELM|NY|America/New_York|Elmira/Corning|Elmira/Corning Regional Airport
ELN|WA|America/Los_Angeles|Ellensburg|Bowers Field
ELP|TX|America/Denver|El Paso|El Paso International Airport
ELY|NV|America/Los_Angeles|Ely|Ely/Yelland Field
ELZ|NY|America/New_York|Wellsville|Wellsville Municipal/Tarantine Field
EMK|AK|America/Anchorage|Emmonak|Emmonak Airport
EMM|WY|America/Denver|Kemmerer|Kemmerer Municipal Airport
EMP|KS|America/Chicago|Emporia|Emporia Municipal Airport
EMT|CA|America/Los_Angeles|El Monte|San Gabriel Valley Airport
ENA|AK|America/Anchorage|Kenai|Kenai Municipal Airport
END|OK|America/Chicago|Enid|Vance Afb Airport
ENL|IL|America/Chicago|Centralia|Centralia Municipal Airport
ENN|AK|America/Anchorage|Nenana|Nenana Municipal Airport
ENV|UT|America/Denver|Wendover|Wendover Airport
ENW|WI|America/Chicago|Kenosha|Kenosha Regional Airport
EOK|IA|America/Chicago|Keokuk|Keokuk Municipal Airport
EOS|MO|America/Chicago|Neosho|Neosho Hugh Robinson Airport
EPG|NE|America/Chicago|Weeping Water|Browns Airport
EPH|WA|America/Los_Angeles|Ephrata|Ephrata Municipal Airport
ERI|PA|America/New_York|Erie|Erie International/Tom Ridge Field
ERR|NH|America/New_York|Errol|Errol Airport
ERV|TX|America/Chicago|Kerrville|Kerrville Municipal/Louis Schreiner Field
ESC|MI|America/New_York|Escanaba|Delta County Airport
ESD|WA|America/Los_Angeles|Eastsound|Orcas Island Airport
ESF|LA|America/Chicago|Alexandria|Esler Regional Airport
ESN|MD|America/New_York|Easton|Easton/Newnam Field
ESO|NM|America/Denver|Espanola|Ohkay Owingeh Airport
EST|IA|America/Chicago|Estherville|Estherville Municipal Airport
ESW|WA|America/Los_Angeles|Easton|Easton State Airport
ETB|WI|America/Chicago|West Bend|West Bend Municipal Airport
ETN|TX|America/Chicago|Eastland|Eastland Municipal Airport
ETS|AL|America/Chicago|Enterprise|Enterprise Municipal Airport
EUE|NV|America/Los_Angeles|Eureka|Eureka Airport
EUF|AL|America/Chicago|Eufaula|Weedon Field
EUG|OR|America/Los_Angeles|Eugene|Mahlon Sweet Field
EVM|MN|America/Chicago|Eveleth|Eveleth/Virginia Municipal Airport
EVV|IN|America/Chicago|Evansville|Evansville Regional Airport
EVW|WY|America/Denver|Evanston|Evanston-Uinta County Burns Field
EWB|MA|America/New_York|New Bedford|New Bedford Regional Airport
EWK|KS|America/Chicago|Newton|Newton-City-County Airport
EWN|NC|America/New_York|New Bern|Coastal Carolina Regional Airport
EWR|NJ|America/New_York|Newark|Newark Liberty International Airport
EYR|NV|America/Los_Angeles|Yerington|Yerington Municipal Airport
EYW|FL|America/New_York|Key West|Key West International Airport
FAF|VA|America/New_York|Fort Eustis|Felker Army Air Field
FAI|AK|America/Anchorage|Fairbanks|Fairbanks International Airport
FAM|MO|America/Chicago|Farmington|Farmington Regional Airport
FAR|ND|America/Chicago|Fargo|Hector International Airport
FAT|CA|America/Los_Angeles|Fresno|Fresno Yosemite International Airport
FAY|NC|America/New_York|Fayetteville|Fayetteville Regional/Grannis Field
FBG|NC|America/New_York|Fort Bragg|Simmons Army Air Field
FBK|AK|America/Anchorage|Fairbanks/Ft Wainwright|Ladd Army Air Field
FBL|MN|America/Chicago|Faribault|Faribault Municipal-Liz Wall Strohfus Field
FBR|WY|America/Denver|Fort Bridger|Fort Bridger Airport
FBY|NE|America/Chicago|Fairbury|Fairbury Municipal Airport
FCA|MT|America/Denver|Kalispell|Glacier Park International Airport
FCH|CA|America/Los_Angeles|Fresno|Fresno Chandler Executive Airport
FCM|MN|America/Chicago|Minneapolis|Flying Cloud Airport
FCS|CO|America/Denver|Fort Carson|Butts Army Air Field (Fort Carson) Airport
FCY|AR|America/Chicago|Forrest City|Hutfly Airport
FDK|MD|America/New_York|Frederick|Frederick Municipal Airport
FDR|OK|America/Chicago|Frederick|Frederick Regional Airport
FDY|OH|America/New_York|Findlay|Findlay Airport
FEP|IL|America/Chicago|Freeport|Albertus Airport
FET|NE|America/Chicago|Fremont|Fremont Municipal Airport
FFA|NC|America/New_York|Kill Devil Hills|First Flight Airport
FFL|IA|America/Chicago|Fairfield|Fairfield Municipal Airport
FFM|MN|America/Chicago|Fergus Falls|Fergus Falls Regional Airport
FFO|OH|America/New_York|Dayton|Wright-Patterson Afb Airport
FFT|KY|America/New_York|Frankfort|Capital City Airport
FHU|AZ|America/Phoenix|Fort Huachuca Sierra Vista|Sierra Vista Municipal-Libby Army Air Field
FID|NY|America/New_York|Fishers Island|Elizabeth Field
FIL|UT|America/Denver|Fillmore|Fillmore Municipal Airport
FKL|PA|America/New_York|Franklin|Venango Regional Airport
FKN|VA|America/New_York|Franklin|Franklin Regional Airport
FLD|WI|America/Chicago|Fond Du Lac|Fond Du Lac County Airport
FLG|AZ|America/Phoenix|Flagstaff|Flagstaff Pulliam Airport
FLL|FL|America/New_York|Fort Lauderdale|Fort Lauderdale/Hollywood International Airport
FLO|SC|America/New_York|Florence|Florence Regional Airport
FLP|AR|America/Chicago|Flippin|Marion County Regional Airport
FLT|AK|America/Anchorage|Flat|Flat Airport
FLV|KS|America/Chicago|Fort Leavenworth|Sherman Army Air Field
FLX|NV|America/Los_Angeles|Fallon|Fallon Municipal Airport
FME|MD|America/New_York|Fort Meade (Odenton)|Fort Meade Executive Airport
FMH|MA|America/New_York|Falmouth|Cape Cod Coast Guard Air Station
FMN|NM|America/Denver|Farmington|Four Corners Regional Airport
FMS|IA|America/Chicago|Fort Madison|Fort Madison Municipal Airport
FMU|OR|America/Los_Angeles|Florence|Florence Municipal Airport
FMY|FL|America/New_York|Fort Myers|Page Field
FNL|CO|America/Denver|Fort Collins/Loveland|Northern Colorado Regional Airport
FNT|MI|America/New_York|Flint|Bishop International Airport
FOB|CA|America/Los_Angeles|Fort Bragg|Fort Bragg Airport
FOD|IA|America/Chicago|Fort Dodge|Fort Dodge Regional Airport
FOE|KS|America/Chicago|Topeka|Topeka Regional Airport
FOK|NY|America/New_York|Westhampton Beach|Francis S Gabreski Airport
FPR|FL|America/New_York|Fort Pierce|Treasure Coast International Airport
FPY|FL|America/New_York|Perry|Perry-Foley Airport
FRD|WA|America/Los_Angeles|Friday Harbor|Friday Harbor Airport
FRG|NY|America/New_York|Farmingdale|Republic Airport
FRH|IN|America/Indiana/Indianapolis|French Lick|French Lick Municipal Airport
FRI|KS|America/Chicago|Fort Riley (Junction City)|Marshall Army Air Field
FRM|MN|America/Chicago|Fairmont|Fairmont Municipal Airport
FRN|AK|America/Anchorage|Fort Richardson (Anchorage)|Bryant Army Air Field
FRR|VA|America/New_York|Front Royal|Front Royal-Warren County Airport
FRY|ME|America/New_York|Fryeburg|White Mountain Regional Airport
FSD|SD|America/Chicago|Sioux Falls|Joe Foss Field
FSI|OK|America/Chicago|Fort Sill|Henry Post Army Air Field (Fort Sill) Airport
FSK|KS|America/Chicago|Fort Scott|Fort Scott Municipal Airport
FSM|AR|America/Chicago|Fort Smith|Fort Smith Regional Airport
FST|TX|America/Chicago|Fort Stockton|Fort Stockton-Pecos County Airport
FSU|NM|America/Denver|Fort Sumner|Fort Sumner Municipal Airport
FTI|AS|Pacific/Pago_Pago|Fitiuta Village|Fitiuta Airport
FTK|KY|America/New_York|Fort Knox|Godman Army Air Field
FTW|TX|America/Chicago|Fort Worth|Fort Worth Meacham International Airport
FTY|GA|America/New_York|Atlanta|Fulton County Executive/Charlie Brown Field
FUL|CA|America/Los_Angeles|Fullerton|Fullerton Municipal Airport
FWA|IN|America/Indiana/Indianapolis|Fort Wayne|Fort Wayne International Airport
FWH|TX|America/Chicago|Fort Worth|Fort Worth Nas Jrb (Carswell Field) Airport
FWL|AK|America/Anchorage|Farewell|Farewell Airport
FXE|FL|America/New_York|Fort Lauderdale|Fort Lauderdale Executive Airport
FXY|IA|America/Chicago|Forest City|Forest City Municipal/Trimble Field
FYM|TN|America/Chicago|Fayetteville|Fayetteville Municipal Airport
FYU|AK|America/Anchorage|Fort Yukon|Fort Yukon Airport
FYV|AR|America/Chicago|Fayetteville|Drake Field
GAB|NV|America/Los_Angeles|Gabbs|Gabbs Airport
GAD|AL|America/Chicago|Gadsden|Northeast Alabama Regional Airport
GAG|OK|America/Chicago|Gage|Gage Airport
GAI|MD|America/New_York|Gaithersburg|Montgomery County Airpark
GAL|AK|America/Anchorage|Galena|Edward G Pitka Sr Airport
GAM|AK|America/Anchorage|Gambell|Gambell Airport
GBD|KS|America/Chicago|Great Bend|Great Bend Municipal Airport
GBG|IL|America/Chicago|Galesburg|Harrel W Timmons Galesburg Regional Airport
GBH|AK|America/Anchorage|Galbraith Lake|Galbraith Lake Airport
GBR|MA|America/New_York|Great Barrington|Great Barrington Airport
GCC|WY|America/Denver|Gillette|Northeast Wyoming Regional Airport
GCD|WA|America/Los_Angeles|Electric City|Grand Coulee Dam Airport
GCK|KS|America/Chicago|Garden City|Garden City Regional Airport
GCN|AZ|America/Phoenix|Grand Canyon|Grand Canyon Ntl Park Airport
GCT|AZ|America/Phoenix|Whitmore|Grand Canyon Bar Ten Airstrip
GCW|AZ|America/Phoenix|Peach Springs|Grand Canyon West Airport
GCY|TN|America/New_York|Greeneville|Greeneville Municipal Airport
GDC|SC|America/New_York|Greenville|Donaldson Field
GDM|MA|America/New_York|Gardner|Gardner Municipal Airport
GDV|MT|America/Denver|Glendive|Dawson Community Airport
GDW|MI|America/New_York|Gladwin|Gladwin Zettel Memorial Airport
GED|DE|America/New_York|Georgetown|Delaware Coastal Airport
GEG|WA|America/Los_Angeles|Spokane|Spokane International Airport
GEY|WY|America/Denver|Greybull|South Big Horn County Airport
GFD|IN|America/Indiana/Indianapolis|Greenfield|Pope Field
GFK|ND|America/Chicago|Grand Forks|Grand Forks International Airport
GFL|NY|America/New_York|Glens Falls|Floyd Bennett Memorial Airport
GGE|SC|America/New_York|Georgetown|Georgetown County Airport
GGG|TX|America/Chicago|Longview|East Texas Regional Airport
GGW|MT|America/Denver|Glasgow|Wokal Field/Glasgow-Valley County Airport
GHM|TN|America/Chicago|Centerville|Centerville Municipal Airport
GIF|FL|America/New_York|Winter Haven|Winter Haven Regional Airport
GJT|CO|America/Denver|Grand Junction|Grand Junction Regional Airport
GKN|AK|America/Anchorage|Gulkana|Gulkana Airport
GKT|TN|America/New_York|Sevierville|Gatlinburg-Pigeon Forge Airport
GLB|AZ|America/Phoenix|Globe|San Carlos Apache Airport
GLD|KS|America/Denver|Goodland|Renner Field/Goodland Municipal Airport
GLE|TX|America/Chicago|Gainesville|Gainesville Municipal Airport
GLH|MS|America/Chicago|Greenville|Greenville Mid-Delta Airport
GLR|MI|America/Detroit|Gaylord|Gaylord Regional Airport
GLS|TX|America/Chicago|Galveston|Scholes International At Galveston Airport
GLV|AK|America/Anchorage|Golovin|Golovin Airport
GLW|KY|America/Chicago|Glasgow|Glasgow Municipal Airport
GMT|AK|America/Anchorage|Granite Mountain|Granite Mountain Air Station
GMU|SC|America/New_York|Greenville|Greenville Downtown Airport
GMV|UT|America/Denver|Monument Valley|Monument Valley Airport
GNF|CA|America/Los_Angeles|Quincy|Gansner Field
GNG|ID|America/Boise|Gooding|Gooding Municipal Airport
GNT|NM|America/Denver|Grants|Grants-Milan Municipal Airport
GNU|AK|America/Anchorage|Goodnews|Goodnews Airport
GNV|FL|America/New_York|Gainesville|Gainesville Regional Airport
GOK|OK|America/Chicago|Guthrie|Guthrie/Edmond Regional Airport
GOL|OR|America/Los_Angeles|Gold Beach|Gold Beach Municipal Airport
GON|CT|America/New_York|Groton (New London)|Groton-New London Airport
GPT|MS|America/Chicago|Gulfport|Gulfport-Biloxi International Airport
GPZ|MN|America/Chicago|Grand Rapids|Grand Rapids/Itasca County-Gordon Newstrom Field
GQQ|OH|America/New_York|Galion|Galion Municipal Airport
GRB|WI|America/Chicago|Green Bay|Green Bay/Austin Straubel International Airport
GRD|SC|America/New_York|Greenwood|Greenwood County Airport
GRE|IL|America/Chicago|Greenville|Greenville Airport
GRF|WA|America/Los_Angeles|Fort Lewis/Tacoma|Gray Army Air Field (Joint Base Lewis-Mcchord) Airport
GRI|NE|America/Chicago|Grand Island|Central Nebraska Regional Airport
GRK|TX|America/Chicago|Fort Hood (Killeen)|Robert Gray Army Air Field
GRM|MN|America/Chicago|Grand Marais|Grand Marais/Cook County Airport
GRN|NE|America/Denver|Gordon|Gordon Municipal Airport
GRR|MI|America/New_York|Grand Rapids|Gerald R Ford International Airport
GSB|NC|America/New_York|Goldsboro|Seymour Johnson Afb Airport
GSH|IN|America/Indiana/Indianapolis|Goshen|Goshen Municipal Airport
GSO|NC|America/New_York|Greensboro|Piedmont Triad International Airport
GSP|SC|America/New_York|Greer|Greenville Spartanburg International Airport
GST|AK|America/Anchorage|Gustavus|Gustavus Airport
GTF|MT|America/Denver|Great Falls|Great Falls International Airport
GTG|WI|America/Chicago|Grantsburg|Grantsburg Municipal Airport
GTP|OR|America/Los_Angeles|Grants Pass|Grants Pass Airport
GTR|MS|America/Chicago|Columbus/W Point/Starkville|Golden Triangle Regional Airport
GTY|PA|America/New_York|Gettysburg|Gettysburg Regional Airport
GUC|CO|America/Denver|Gunnison|Gunnison-Crested Butte Regional Airport
GUF|AL|America/Chicago|Gulf Shores|Gulf Shores International/Jack Edwards Field
GUM|GU|Pacific/Guam|Tamuning|Guam International Airport
GUP|NM|America/Denver|Gallup|Gallup Municipal Airport
GUS|IN|America/Indiana/Indianapolis|Peru|Grissom Arb Airport
GUY|OK|America/Chicago|Guymon|Guymon Municipal Airport
GVE|VA|America/New_York|Gordonsville|Gordonsville Municipal Airport
GVL|GA|America/New_York|Gainesville|Lee Gilmer Memorial Airport
GVT|TX|America/Chicago|Greenville|Majors Airport
GWO|MS|America/Chicago|Greenwood|Greenwood-Leflore Airport
GWS|CO|America/Denver|Glenwood Springs|Kgws Sumers Airpark
GWV|LA|America/Chicago|Bush|Fokker Field
GXY|CO|America/Denver|Greeley|Greeley-Weld County Airport
GYR|AZ|America/Phoenix|Goodyear|Phoenix Goodyear Airport
GYY|IN|America/Chicago|Gary/Chicago|Gary/Chicago International Airport
HAB|AL|America/Chicago|Hamilton|Marion County-Rankin Fite Airport
HAF|CA|America/Los_Angeles|Half Moon Bay|Half Moon Bay Airport
HAI|MI|America/Detroit|Three Rivers|Three Rivers Municipal/Dr Haines Airport
HAO|OH|America/New_York|Hamilton|Butler County Regional/Hogan Field
HAR|PA|America/New_York|Harrisburg|Capital City Airport
HBB|NM|America/Denver|Hobbs|Industrial Airpark
HBG|MS|America/Chicago|Hattiesburg|Hattiesburg Bobby L Chain Municipal Airport
HBK|AZ|America/Phoenix|Holbrook|Holbrook Municipal Airport
HBR|OK|America/Chicago|Hobart|Hobart Regional Airport
HCA|TX|America/Chicago|Big Spring|Big Spring/Mc Mahon-Wrinkle Airport
HCC|NY|America/New_York|Hudson|Columbia County Airport
HCR|AK|America/Anchorage|Holy Cross|Holy Cross Airport
HCW|SC|America/New_York|Cheraw|Cheraw Municipal/Lynch Bellinger Field
HDE|NE|America/Chicago|Holdrege|Brewster Field
HDH|HI|Pacific/Honolulu|Mokuleia|Kawaihapai Airfield
HDN|CO|America/Denver|Hayden|Yampa Valley Airport
HED|AK|America/Anchorage|Herendeen Bay|Herendeen Bay Airport
HEE|AR|America/Chicago|Helena/West Helena|Thompson-Robbins Airport
HES|OR|America/Los_Angeles|Hermiston|Hermiston Municipal Airport
HEZ|MS|America/Chicago|Natchez|Hardy-Anders Field/Natchez-Adams County Airport
HFD|CT|America/New_York|Hartford|Hartford-Brainard Airport
HFF|NC|America/New_York|Camp Mackall|Mackall Army Air Field
HGR|MD|America/New_York|Hagerstown|Hagerstown Regional/Richard A Henson Field
HGZ|AK|America/Anchorage|Hogatza|Hog River Airport
HHH|SC|America/New_York|Hilton Head Island|Hilton Head Airport
HHI|HI|Pacific/Honolulu|Wahiawa|Wheeler Army Air Field
HHR|CA|America/Los_Angeles|Hawthorne|Jack Northrop Field/Hawthorne Municipal Airport
HIB|MN|America/Chicago|Hibbing|Range Regional Airport
HIE|NH|America/New_York|Whitefield|Mount Washington Regional Airport
HIF|UT|America/Denver|Ogden|Hill Afb Airport
HII|AZ|America/Phoenix|Lake Havasu City|Lake Havasu City Airport
HIO|OR|America/Los_Angeles|Portland|Portland-Hillsboro Airport
HKA|AR|America/Chicago|Blytheville|Blytheville Municipal Airport
HKS|MS|America/Chicago|Jackson|Hawkins Field
HKY|NC|America/New_York|Hickory|Hickory Regional Airport
HLB|IN|America/Indiana/Indianapolis|Batesville|Batesville Airport
HLC|KS|America/Chicago|Hill City|Hill City Municipal Airport
HLG|WV|America/New_York|Wheeling|Wheeling Ohio County Airport
HLI|CA|America/Los_Angeles|Hollister|Hollister Municipal Airport
HLN|MT|America/Denver|Helena|Helena Regional Airport
HLR|TX|America/Chicago|Fort Hood (Killeen)|Yoakum-Defrenn Army Heliport
HMN|NM|America/Denver|Alamogordo|Holloman Afb Airport
HMT|CA|America/Los_Angeles|Hemet|Hemet-Ryan Airport
HNB|IN|America/Indiana/Vincennes|Huntingburg|Huntingburg Airport
HNC|NC|America/New_York|Hatteras|Billy Mitchell Airport
HNH|AK|America/Anchorage|Hoonah|Hoonah Airport
HNL|HI|Pacific/Honolulu|Honolulu|Daniel K Inouye International Airport
HNM|HI|Pacific/Honolulu|Hana|Hana Airport
HNS|AK|America/Anchorage|Haines|Haines Airport
HOB|NM|America/Denver|Hobbs|Lea County Regional Airport
HOM|AK|America/Anchorage|Homer|Homer Airport
HON|SD|America/Chicago|Huron|Huron Regional Airport
HOP|KY|America/Chicago|Fort Campbell/Hopkinsville|Campbell Army Air Field (Fort Campbell) Airport
HOT|AR|America/Chicago|Hot Springs|Memorial Field
HOU|TX|America/Chicago|Houston|William P Hobby Airport
HPB|AK|America/Anchorage|Hooper Bay|Hooper Bay Airport
HPN|NY|America/New_York|White Plains|Westchester County Airport
HPT|IA|America/Chicago|Hampton|Hampton Municipal Airport
HPV|HI|Pacific/Honolulu|Hanalei|Princeville Airport
HPY|TX|America/Chicago|Baytown|Baytown Airport
HQM|WA|America/Los_Angeles|Hoquiam|Bowerman Field
HRL|TX|America/Chicago|Harlingen|Valley International Airport
HRO|AR|America/Chicago|Harrison|Boone County Airport
HSB|IL|America/Chicago|Harrisburg|Harrisburg-Raleigh Airport
HSH|NV|America/Los_Angeles|Las Vegas|Henderson Executive Airport
HSI|NE|America/Chicago|Hastings|Hastings Municipal Airport
HSL|AK|America/Anchorage|Huslia|Huslia Airport
HSP|VA|America/New_York|Hot Springs|Ingalls Field
HST|FL|America/New_York|Homestead|Homestead Arb Airport
HSV|AL|America/Chicago|Huntsville|Huntsville International-Carl T Jones Field
HTH|NV|America/Los_Angeles|Hawthorne|Hawthorne Industrial Airport
HTL|MI|America/Detroit|Houghton Lake|Roscommon County/Blodgett Memorial Airport
HTO|NY|America/New_York|East Hampton|East Hampton Town Airport
HTS|WV|America/New_York|Huntington|Tri-State/Milton J Ferguson Field
HTV|TX|America/Chicago|Huntsville|Huntsville Municipal Airport
HTW|OH|America/New_York|Chesapeake/Huntington Wva|Lawrence County Airpark
HUA|AL|America/Chicago|Redstone Arsnl Huntsville|Redstone Army Air Field
HUC|PR|America/Puerto_Rico|Humacao|Dr Hermenegildo Ortiz Quinones Airport
HUD|IA|America/Chicago|Humboldt|Humboldt Municipal Airport
HUF|IN|America/Indiana/Indianapolis|Terre Haute|Terre Haute Regional Airport
HUJ|OK|America/Chicago|Hugo|Stan Stamper Municipal Airport
HUL|ME|America/New_York|Houlton|Houlton International Airport
HUM|LA|America/Chicago|Houma|Houma-Terrebonne Airport
HUS|AK|America/Anchorage|Hughes|Hughes Airport
HUT|KS|America/Chicago|Hutchinson|Hutchinson Regional Airport
HVE|UT|America/Denver|Hanksville|Hanksville Airport
HVN|CT|America/New_York|New Haven|Tweed/New Haven Airport
HVR|MT|America/Denver|Havre|Havre City-County Airport
HVS|SC|America/New_York|Hartsville|Hartsville Regional Airport
HWD|CA|America/Los_Angeles|Hayward|Hayward Executive Airport
HWO|FL|America/New_York|Hollywood|North Perry Airport
HYA|MA|America/New_York|Hyannis|Cape Cod Gateway Airport
HYL|AK|America/Anchorage|Hollis|Clark Bay Seaplane Base
HYR|WI|America/Chicago|Hayward|Sawyer County Airport
HYS|KS|America/Chicago|Hays|Hays Regional Airport
HZL|PA|America/New_York|Hazleton|Hazleton Regional Airport
IAB|KS|America/Chicago|Wichita|Mc Connell Afb Airport
IAD|VA|America/New_York|Washington|Washington Dulles International Airport
IAG|NY|America/New_York|Niagara Falls|Niagara Falls International Airport
IAH|TX|America/Chicago|Houston|George Bush Intcntl/Houston Airport
IAN|AK|America/Anchorage|Kiana|Bob Baker Memorial Airport
ICL|IA|America/Chicago|Clarinda|Schenck Field
ICS|ID|America/Boise|Cascade|Cascade Airport
ICT|KS|America/Chicago|Wichita|Wichita Dwight D Eisenhower Ntl Airport
ICY|AK|America/Anchorage|Icy Bay|Icy Bay Airport
IDA|ID|America/Boise|Idaho Falls|Idaho Falls Regional Airport
IDG|IA|America/Chicago|Ida Grove|Ida Grove Municipal Airport
IDH|ID|America/Los_Angeles|Grangeville|Idaho County Airport
IDI|PA|America/New_York|Indiana|Indiana County/Jimmy Stewart Field
IDP|KS|America/Chicago|Independence|Independence Municipal Airport
IFA|IA|America/Chicago|Iowa Falls|Iowa Falls Municipal Airport
IFP|AZ|America/Phoenix|Bullhead City|Laughlin/Bullhead International Airport
IGG|AK|America/Anchorage|Igiugig|Igiugig Airport
IGM|AZ|America/Phoenix|Kingman|Kingman Airport
IJX|IL|America/Chicago|Jacksonville|Jacksonville Municipal Airport
IKB|NC|America/New_York|North Wilkesboro|Wilkes County Airport
IKK|IL|America/Chicago|Kankakee|Greater Kankakee Airport
IKO|AK|America/Adak|Nikolski|Nikolski Air Station
ILE|TX|America/Chicago|Killeen|Skylark Field
ILG|DE|America/New_York|Wilmington|New Castle Airport
ILI|AK|America/Anchorage|Iliamna|Iliamna Airport
ILL|MN|America/Chicago|Willmar|Willmar Municipal/John L Rice Field
ILM|NC|America/New_York|Wilmington|Wilmington International Airport
ILN|OH|America/New_York|Wilmington|Wilmington Air Park
IML|NE|America/Denver|Imperial|Imperial Municipal Airport
IMM|FL|America/New_York|Immokalee|Immokalee Regional Airport
IMT|MI|America/Chicago|Iron Mountain Kingsford|Ford Airport
IND|IN|America/Indiana/Indianapolis|Indianapolis|Indianapolis International Airport
INK|TX|America/Chicago|Wink|Winkler County Airport
INL|MN|America/Chicago|International Falls|Falls International/Einarson Field
INS|NV|America/Los_Angeles|Indian Springs|Creech Afb Airport
INT|NC|America/New_York|Winston Salem|Smith Reynolds Airport
INW|AZ|America/Phoenix|Winslow|Winslow-Lindbergh Regional Airport
IOW|IA|America/Chicago|Iowa City|Iowa City Municipal Airport
IPL|CA|America/Los_Angeles|Imperial|Imperial County Airport
IPT|PA|America/New_York|Williamsport|Williamsport Regional Airport
IRB|TX|America/Chicago|Iraan|Iraan Municipal Airport
IRC|AK|America/Anchorage|Circle|Circle City Airport
IRK|MO|America/Chicago|Kirksville|Kirksville Regional Airport
IRS|MI|America/Detroit|Sturgis|Kirsch Municipal Airport
ISM|FL|America/New_York|Orlando|Kissimmee Gateway Airport
ISN|ND|America/Chicago|Williston|Sloulin Field International Airport
ISO|NC|America/New_York|Kinston|Kinston Regional Jetport At Stallings Field
ISP|NY|America/New_York|New York|Long Island Mac Arthur Airport
ISQ|MI|America/Detroit|Manistique|Schoolcraft County Airport
ISS|ME|America/New_York|Wiscasset|Wiscasset Airport
ISW|WI|America/Chicago|Wisconsin Rapids|Alexander Field South Wood County Airport
ITH|NY|America/New_York|Ithaca|Ithaca Tompkins International Airport
ITO|HI|Pacific/Honolulu|Hilo|Hilo International Airport
IWD|MI|America/Menominee|Ironwood|Gogebic/Iron County Airport
IWS|TX|America/Chicago|Houston|West Houston Airport
IYK|CA|America/Los_Angeles|Inyokern|Inyokern Airport
JAC|WY|America/Denver|Jackson|Jackson Hole Airport
JAN|MS|America/Chicago|Jackson|Jackson-Medgar Wiley Evers International Airport
JAS|TX|America/Chicago|Jasper|Jasper County/Bell Field
JAX|FL|America/New_York|Jacksonville|Jacksonville International Airport
JBR|AR|America/Chicago|Jonesboro|Jonesboro Municipal Airport
JCI|KS|America/Chicago|Olathe|New Century Aircenter Airport
JCT|TX|America/Chicago|Junction|Kimble County Airport
JCY|TX|America/Chicago|Johnson City|Lbj Ranch Airport
JDA|OR|America/Los_Angeles|John Day|Grant County Regional/Ogilvie Field
JDN|MT|America/Denver|Jordan|Jordan Airport
JEF|MO|America/Chicago|Jefferson City|Jefferson City Memorial Airport
JFK|NY|America/New_York|New York|John F Kennedy International Airport
JFN|OH|America/New_York|Ashtabula|Northeast Ohio Regional Airport
JHM|HI|Pacific/Honolulu|Lahaina|Kapalua Airport
JHW|NY|America/New_York|Jamestown|Chautauqua County/Jamestown Airport
JKV|TX|America/Chicago|Jacksonville|Cherokee County Airport
JLA|AK|America/Anchorage|Cooper Landing|Quartz Creek Airport
JLN|MO|America/Chicago|Joplin|Joplin Regional Airport
JMS|ND|America/Chicago|Jamestown|Jamestown Regional Airport
JNU|AK|America/Anchorage|Juneau|Juneau International Airport
JOT|IL|America/Chicago|Joliet|Joliet Regional Airport
JRF|HI|Pacific/Honolulu|Kapolei|Kalaeloa (John Rodgers Field) Airport
JST|PA|America/New_York|Johnstown|John Murtha Johnstown/Cambria County Airport
JVI|NJ|America/New_York|Manville|Central Jersey Regional Airport
JVL|WI|America/Chicago|Janesville|Southern Wisconsin Regional Airport
JXN|MI|America/Detroit|Jackson|Jackson County/Reynolds Field
KAE|AK|America/Anchorage|Kake|Kake Seaplane Base
KAL|AK|America/Anchorage|Kaltag|Kaltag Airport
KBC|AK|America/Anchorage|Birch Creek|Birch Creek Airport
KCG|AK|America/Anchorage|Chignik|Chignik Airport
KCL|AK|America/Anchorage|Chignik Lagoon|Chignik Lagoon Airport
KCQ|AK|America/Anchorage|Chignik Lake|Chignik Lake Airport
KCR|AK|America/Anchorage|Colorado Creek|Colorado Creek Airport
KDK|AK|America/Anchorage|Kodiak|Kodiak Municipal Airport
KEB|AK|America/Anchorage|Nanwalek|Nanwalek Airport
KEK|AK|America/Anchorage|Ekwok|Ekwok Airport
KFP|AK|America/Anchorage|False Pass|False Pass Airport
KGK|AK|America/Anchorage|Koliganek|Koliganek Airport
KGX|AK|America/Anchorage|Grayling|Grayling Airport
KGZ|AK|America/Anchorage|Glacier Creek|Glacier Creek Airport
KIC|CA|America/Los_Angeles|King City|Mesa Del Rey Airport
KIP|TX|America/Chicago|Wichita Falls|Kickapoo Downtown Airport
KKA|AK|America/Anchorage|Koyuk|Koyuk Alfred Adams Airport
KKH|AK|America/Anchorage|Kongiganak|Kongiganak Airport
KKI|AK|America/Anchorage|Akiachak|Akiachak Airport
KKK|AK|America/Anchorage|Kalakaket Creek|Kalakaket Creek Air Station
KKT|IN|America/Chicago|Kentland|Kentland Municipal Airport
KKU|AK|America/Anchorage|Ekuk|Ekuk Airport
KLG|AK|America/Anchorage|Kalskag|Kalskag Airport
KLN|AK|America/Anchorage|Larsen Bay|Larsen Bay Airport
KLS|WA|America/Los_Angeles|Kelso|Southwest Washington Regional Airport
KLW|AK|America/Anchorage|Klawock|Klawock Airport
KMO|AK|America/Anchorage|Manokotak|Manokotak Airport
KNB|UT|America/Denver|Kanab|Kanab Municipal Airport
KNK|AK|America/Anchorage|Kokhanok|Kokhanok Airport
KNT|MO|America/Chicago|Kennett|Kennett Memorial Airport
KNW|AK|America/Anchorage|New Stuyahok|New Stuyahok Airport
KOA|HI|Pacific/Honolulu|Kailua-Kona|Ellison Onizuka Kona International At Keahole Airport
KOT|AK|America/Anchorage|Kotlik|Kotlik Airport
KOZ|AK|America/Anchorage|Ouzinkie|Ouzinkie Airport
KPC|AK|America/Nome|Port Clarence|Port Clarence Cgs Airport
KPN|AK|America/Anchorage|Kipnuk|Kipnuk Airport
KPT|NV|America/Los_Angeles|Jackpot|Jackpot/Hayden Field
KPV|AK|America/Anchorage|Perryville|Perryville Airport
KQA|AK|America/Nome|Akutan|Akutan Airport
KSA|FM|Pacific/Kosrae|Kosrae|Kosrae Airport
KSM|AK|America/Nome|St Mary'S|St Mary's Airport
KTN|AK|America/Anchorage|Ketchikan|Ketchikan International Airport
KTS|AK|America/Anchorage|Brevig Mission|Brevig Mission Airport
KUK|AK|America/Anchorage|Kasigluk|Kasigluk Airport
KVC|AK|America/Anchorage|King Cove|King Cove Airport
KVL|AK|America/Anchorage|Kivalina|Kivalina Airport
KWA|MH|Pacific/Kwajalein|Kwajalein|Bucholz Army Air Field(Kwajalein Kmr)(Atoll) Airport
KWK|AK|America/Anchorage|Kwigillingok|Kwigillingok Airport
KWN|AK|America/Anchorage|Quinhagak|Quinhagak Airport
KWP|AK|America/Anchorage|West Point|West Point Village Seaplane Base
KWT|AK|America/Anchorage|Kwethluk|Kwethluk Airport
KYK|AK|America/Anchorage|Karluk|Karluk Airport
KYO|FL|America/New_York|Tampa|Tampa North Aero Park Airport
KYU|AK|America/Anchorage|Koyukuk|Koyukuk Airport
LAA|CO|America/Denver|Lamar|Southeast Colorado Regional Airport
LAF|IN|America/Indiana/Indianapolis|Lafayette|Purdue University Airport
LAL|FL|America/New_York|Lakeland|Lakeland Linder International Airport
LAM|NM|America/Denver|Los Alamos|Los Alamos Airport
LAN|MI|America/Detroit|Lansing|Capital Region International Airport
LAR|WY|America/Denver|Laramie|Laramie Regional Airport
LAS|NV|America/Los_Angeles|Las Vegas|Harry Reid International Airport
LAW|OK|America/Chicago|Lawton|Lawton-Fort Sill Regional Airport
LAX|CA|America/Los_Angeles|Los Angeles|Los Angeles International Airport
LBB|TX|America/Chicago|Lubbock|Lubbock Preston Smith International Airport
LBE|PA|America/New_York|Latrobe|Arnold Palmer Regional Airport
LBF|NE|America/Chicago|North Platte|North Platte Regional/Lee Bird Field
LBL|KS|America/Chicago|Liberal|Liberal Mid-America Regional Airport
LBT|NC|America/New_York|Lumberton|Lumberton Regional Airport
LCH|LA|America/Chicago|Lake Charles|Lake Charles Regional Airport
LCI|NH|America/New_York|Laconia|Laconia Municipal Airport
LCK|OH|America/New_York|Columbus|Rickenbacker International Airport
LCQ|FL|America/New_York|Lake City|Lake City Gateway Airport
LDJ|NJ|America/New_York|Linden|Linden Airport
LDM|MI|America/Detroit|Ludington|Mason County Airport
LEB|NH|America/New_York|Lebanon|Lebanon Municipal Airport
LEE|FL|America/New_York|Leesburg|Leesburg International Airport
LEM|SD|America/Denver|Lemmon|Lemmon Municipal Airport
LEW|ME|America/New_York|Auburn/Lewiston|Auburn/Lewiston Municipal Airport
LEX|KY|America/New_York|Lexington|Blue Grass Airport
LFI|VA|America/New_York|Hampton|Langley Afb Airport
LFK|TX|America/Chicago|Lufkin|Angelina County Airport
LFN|NC|America/New_York|Louisburg|Triangle North Executive Airport
LFT|LA|America/Chicago|Lafayette|Lafayette Regional/Paul Fournet Field
LGA|NY|America/New_York|New York|Laguardia Airport
LGB|CA|America/Los_Angeles|Long Beach|Long Beach (Daugherty Field) Airport
LGC|GA|America/New_York|Lagrange|Lagrange/Callaway Airport
LGD|OR|America/Los_Angeles|La Grande|La Grande/Union County Airport
LGF|AZ|America/Phoenix|Yuma Proving Ground (Yuma)|Laguna Army Air Field (Yuma Proving Ground) Airport
LGU|UT|America/Denver|Logan|Logan-Cache Airport
LHV|PA|America/New_York|Lock Haven|William T Piper Memorial Airport
LIC|CO|America/Denver|Limon|Limon Municipal Airport
LIH|HI|Pacific/Honolulu|Lihue|Lihue Airport
LIT|AR|America/Chicago|Little Rock|Bill And Hillary Clinton Ntl/Adams Field
LIV|AK|America/Anchorage|Livengood|Livengood Camp Airport
LIY|GA|America/New_York|Fort Stewart (Hinesville)|Wright Army Air Field (Fort Stewart)/Midcoast Regional Airport
LIZ|ME|America/New_York|Limestone|Loring International Airport
LJN|TX|America/Chicago|Angleton/Lake Jackson|Texas Gulf Coast Regional Airport
LKK|AK|America/Anchorage|Kulik Lake|Kulik Lake Airport
LKP|NY|America/New_York|Lake Placid|Lake Placid Airport
LKV|OR|America/Los_Angeles|Lakeview|Lake County Airport
LLX|VT|America/New_York|Lyndonville|Caledonia County Airport
LLY|NJ|America/New_York|Mount Holly|South Jersey Regional Airport
LMA|AK|America/Anchorage|Minchumina|Minchumina Airport
LMS|MS|America/Chicago|Louisville|Louisville/Winston County Airport
LMT|OR|America/Los_Angeles|Klamath Falls|Crater Lake/Klamath Regional Airport
LNA|FL|America/New_York|West Palm Beach|Palm Beach County Park Airport
LND|WY|America/Denver|Lander|Hunt Field
LNI|AK|America/Anchorage|Lonely|Lonely Air Station
LNK|NE|America/Chicago|Lincoln|Lincoln Airport
LNN|OH|America/New_York|Willoughby|Lake County Executive Airport
LNP|VA|America/New_York|Wise|Lonesome Pine Airport
LNR|WI|America/Chicago|Lone Rock|Tri-County Regional Airport
LNS|PA|America/New_York|Lancaster|Lancaster Airport
LNY|HI|Pacific/Honolulu|Lanai City|Lanai Airport
LOL|NV|America/Los_Angeles|Lovelock|Derby Field
LOT|IL|America/Chicago|Chicago/Romeoville|Lewis University Airport
LOU|KY|America/New_York|Louisville|Bowman Field
LOW|VA|America/New_York|Louisa|Louisa County/Freeman Field
LOZ|KY|America/New_York|London|London/Corbin/Magee Airport
LPC|CA|America/Los_Angeles|Lompoc|Lompoc Airport
LPO|IN|America/Chicago|La Porte|La Porte Municipal Airport
LPS|WA|America/Los_Angeles|Lopez|Lopez Island Airport
LQK|SC|America/New_York|Pickens|Pickens County Airport
LRD|TX|America/Chicago|Laredo|Laredo International Airport
LRF|AR|America/Chicago|Jacksonville|Little Rock Afb Airport
LRJ|IA|America/Chicago|Le Mars|Le Mars Municipal Airport
LRU|NM|America/Denver|Las Cruces|Las Cruces International Airport
LSB|NM|America/Denver|Lordsburg|Lordsburg Municipal Airport
LSE|WI|America/Chicago|La Crosse|La Crosse Regional Airport
LSF|GA|America/New_York|Fort Benning (Columbus)|Lawson Army Air Field (Fort Benning) Airport
LSK|WY|America/Denver|Lusk|Lusk Municipal Airport
LSN|CA|America/Los_Angeles|Los Banos|Los Banos Municipal Airport
LSV|NV|America/Los_Angeles|Las Vegas|Nellis Afb Airport
LTS|OK|America/Chicago|Altus|Altus Afb Airport
LTW|MD|America/New_York|Leonardtown|St Mary's County Regional Airport
LUF|AZ|America/Phoenix|Glendale|Luke Afb Airport
LUK|OH|America/New_York|Cincinnati|Cincinnati Municipal/Lunken Field
LUL|MS|America/Chicago|Laurel|Hesler/Noble Field
LUP|HI|Pacific/Honolulu|Kalaupapa|Kalaupapa Airport
LUR|AK|America/Anchorage|Cape Lisburne|Cape Lisburne Lrrs Airport
LVD|AK|America/Anchorage|Lime Village|Lime Village Airport
LVK|CA|America/Los_Angeles|Livermore|Livermore Municipal Airport
LVL|VA|America/New_York|Lawrenceville|Brunswick County Airport
LVM|MT|America/Denver|Livingston|Mission Field
LVS|NM|America/Denver|Las Vegas|Las Vegas Municipal Airport
LWB|WV|America/New_York|Lewisburg|Greenbrier Valley Airport
LWC|KS|America/Chicago|Lawrence|Lawrence Regional Airport
LWL|NV|America/Los_Angeles|Wells|Wells Municipal/Harriet Field
LWM|MA|America/New_York|Lawrence|Lawrence Municipal Airport
LWS|ID|America/Los_Angeles|Lewiston|Lewiston/Nez Perce County Airport
LWT|MT|America/Denver|Lewistown|Lewistown Municipal Airport
LWV|IL|America/Chicago|Lawrenceville|Lawrenceville-Vincennes International Airport
LXN|NE|America/Chicago|Lexington|Jim Kelly Field
LXV|CO|America/Denver|Leadville|Lake County Airport
LYH|VA|America/New_York|Lynchburg|Lynchburg Regional/Preston Glenn Field
LYO|KS|America/Chicago|Lyons|Lyons-Rice County Municipal Airport
LYU|MN|America/Chicago|Ely|Ely Municipal Airport
LZU|GA|America/New_York|Lawrenceville|Gwinnett County/Briscoe Field
MAC|GA|America/New_York|Macon|Macon Downtown Airport
MAE|CA|America/Los_Angeles|Madera|Madera Municipal Airport
MAF|TX|America/Chicago|Midland|Midland International Air And Space Port Airport
MAJ|MH|Pacific/Majuro|Majuro Atoll|Amata Kabua International Airport
MAW|MO|America/Chicago|Malden|Malden Regional Airport
MAZ|PR|America/Puerto_Rico|Mayaguez|Eugenio Maria De Hostos Airport
MBG|SD|America/Chicago|Mobridge|Mobridge Municipal Airport
MBL|MI|America/Detroit|Manistee|Manistee County/Blacker Airport
MBS|MI|America/New_York|Saginaw|Mbs International Airport
MBY|MO|America/Chicago|Moberly|Omar N Bradley Airport
MCB|MS|America/Chicago|Mc Comb|Mc Comb/Pike County/John E Lewis Field
MCC|CA|America/Los_Angeles|Sacramento|Mc Clellan Airfield
MCD|MI|America/Detroit|Mackinac Island|Mackinac Island Airport
MCE|CA|America/Los_Angeles|Merced|Merced Yosemite Regional Airport
MCF|FL|America/New_York|Tampa|Macdill Afb Airport
MCG|AK|America/Anchorage|Mc Grath|Mc Grath Airport
MCI|MO|America/Chicago|Kansas City|Kansas City International Airport
MCK|NE|America/Chicago|Mc Cook|Mc Cook Ben Nelson Regional Airport
MCL|AK|America/Anchorage|Mckinley Park|Mc Kinley Ntl Park Airport
MCN|GA|America/New_York|Macon|Middle Georgia Regional Airport
MCO|FL|America/New_York|Orlando|Orlando International Airport
MCW|IA|America/Chicago|Mason City|Mason City Municipal Airport
MDD|TX|America/Chicago|Midland|Midland Airpark
MDF|WI|America/Chicago|Medford|Taylor County Airport
MDH|IL|America/Chicago|Carbondale/Murphysboro|Southern Illinois Airport
MDJ|OR|America/Los_Angeles|Madras|Madras Municipal Airport
MDN|IN|America/Indiana/Indianapolis|Madison|Madison Regional Airport
MDO|AK|America/Anchorage|Middleton Island|Middleton Island Airport
MDT|PA|America/New_York|Harrisburg|Harrisburg International Airport
MDW|IL|America/Chicago|Chicago|Chicago Midway International Airport
MDY|UM|Pacific/Midway|Midway Atoll|Henderson Field
MEI|MS|America/Chicago|Meridian|Key Field
MEJ|PA|America/New_York|Meadville|Port Meadville Airport
MEM|TN|America/Chicago|Memphis|Frederick W Smith International/Memphis Airport
MEO|NC|America/New_York|Manteo|Dare County Regional Airport
MER|CA|America/Los_Angeles|Atwater|Castle Airport
MEV|NV|America/Los_Angeles|Minden|Minden-Tahoe Airport
MFD|OH|America/New_York|Mansfield|Mansfield Lahm Regional Airport
MFE|TX|America/Chicago|Mc Allen|Mc Allen International Airport
MFH|NV|America/Los_Angeles|Mesquite|Mesquite Airport
MFI|WI|America/Chicago|Marshfield|Marshfield Municipal Airport
MFR|OR|America/Los_Angeles|Medford|Rogue Valley International/Medford Airport
MFV|VA|America/New_York|Melfa|Accomack County Airport
MGC|IN|America/Chicago|Michigan City|Michigan City Municipal-Phillips Field
MGE|GA|America/New_York|Marietta|Dobbins Arb Airport
MGJ|NY|America/New_York|Montgomery|Orange County Airport
MGM|AL|America/Chicago|Montgomery|Montgomery Regional (Dannelly Field) Airport
MGR|GA|America/New_York|Moultrie|Moultrie Municipal Airport
MGW|WV|America/New_York|Morgantown|Morgantown Municipal/Walter L Bill Hart Field
MGY|OH|America/New_York|Dayton|Dayton/Wright Brothers Airport
MHE|SD|America/Chicago|Mitchell|Mitchell Municipal Airport
MHK|KS|America/Chicago|Manhattan|Manhattan Regional Airport
MHL|MO|America/Chicago|Marshall|Marshall Memorial Municipal Airport
MHN|NE|America/Chicago|Mullen|Hooker County Airport
MHR|CA|America/Los_Angeles|Sacramento|Sacramento Mather Airport
MHS|CA|America/Los_Angeles|Dunsmuir|Dunsmuir Municipal-Mott Airport
MHT|NH|America/New_York|Manchester|Manchester Boston Regional Airport
MHV|CA|America/Los_Angeles|Mojave|Mojave Air & Space Port/Rutan Field
MIA|FL|America/New_York|Miami|Miami International Airport
MIB|ND|America/Chicago|Minot|Minot Afb Airport
MIC|MN|America/Chicago|Minneapolis|Crystal Airport
MIE|IN|America/Indiana/Indianapolis|Muncie|Delaware County Regional Airport
MIF|TX|America/Chicago|Monahans|Roy Hurd Memorial Airport
MIJ|MH|Pacific/Majuro|Mili Island|Mili Airport
MIO|OK|America/Chicago|Miami|Miami Regional Airport
MIQ|NE|America/Chicago|Omaha|Millard Airport
MIT|CA|America/Los_Angeles|Shafter|Shafter-Minter Field
MIV|NJ|America/New_York|Millville|Millville Municipal Airport
MIW|IA|America/Chicago|Marshalltown|Marshalltown Municipal Airport
MJQ|MN|America/Chicago|Jackson|Jackson Municipal Airport
MJX|NJ|America/New_York|Toms River|Ocean County Airport
MKC|MO|America/Chicago|Kansas City|Kansas City Downtown/Wheeler Field
MKE|WI|America/Chicago|Milwaukee|General Mitchell International Airport
MKG|MI|America/New_York|Muskegon|Muskegon County Airport
MKK|HI|Pacific/Honolulu|Kaunakakai|Molokai Airport
MKL|TN|America/Chicago|Jackson|Jackson Regional Airport
MKO|OK|America/Chicago|Muskogee|Muskogee-Davis Regional Airport
MKT|MN|America/Chicago|Mankato|Mankato Regional Airport
MLB|FL|America/New_York|Melbourne|Melbourne Orlando International Airport
MLC|OK|America/Chicago|Mc Alester|Mc Alester Regional Airport
MLD|ID|America/Denver|Malad City|Malad City Airport
MLF|UT|America/Denver|Milford|Milford Municipal/Ben And Judy Briscoe Field
MLI|IL|America/Chicago|Moline|Quad Cities International Airport
MLJ|GA|America/New_York|Milledgeville|Baldwin County Regional Airport
MLK|MT|America/Denver|Malta|Malta Airport
MLL|AK|America/Nome|Marshall|Marshall Don Hunter Sr Airport
MLS|MT|America/Denver|Miles City|Frank Wiley Field
MLT|ME|America/New_York|Millinocket|Millinocket Municipal Airport
MLU|LA|America/Chicago|Monroe|Monroe Regional Airport
MLY|AK|America/Anchorage|Manley Hot Springs|Manley Hot Springs Airport
MMH|CA|America/Los_Angeles|Mammoth Lakes|Mammoth Yosemite Airport
MMI|TN|America/New_York|Athens|Mcminn County Airport
MML|MN|America/Chicago|Marshall|Southwest Minnesota Regional Marshall/Ryan Field
MMN|MA|America/New_York|Stow|Minute Man Air Field
MMS|MS|America/Chicago|Marks|Selfs Airport
MMT|SC|America/New_York|Eastover|Mc Entire Jngb Airport
MMU|NJ|America/New_York|Morristown|Morristown Municipal Airport
MNM|MI|America/Menominee|Menominee|Menominee Regional Airport
MNN|OH|America/New_York|Marion|Marion Municipal Airport
MNT|AK|America/Anchorage|Minto|Minto Al Wright Airport
MNZ|VA|America/New_York|Washington|Washington Manassas/Harry P Davis Field
MOB|AL|America/Chicago|Mobile|Mobile Regional Airport
MOD|CA|America/Los_Angeles|Modesto|Modesto City-County-Harry Sham Field
MOP|MI|America/Detroit|Mount Pleasant|Mount Pleasant Municipal Airport
MOR|TN|America/New_York|Morristown|Moore-Murrell Airport
MOS|AK|America/Nome|Elim|Moses Point Airport
MOT|ND|America/Chicago|Minot|Minot International Airport
MOU|AK|America/Anchorage|Mountain Village|Mountain Village Airport
MOX|MN|America/Chicago|Morris|Morris Municipal/Charlie Schmidt Field
MPJ|AR|America/Chicago|Morrilton|Petit Jean Park Airport
MPO|PA|America/New_York|Mount Pocono|Pocono Mountains Regional Airport
MPR|KS|America/Chicago|Mc Pherson|Mc Pherson Airport
MPS|TX|America/Chicago|Mount Pleasant|Mount Pleasant Regional Airport
MPV|VT|America/New_York|Barre/Montpelier|Edward F Knapp State Airport
MPZ|IA|America/Chicago|Mount Pleasant|Mount Pleasant Municipal Airport
MQB|IL|America/Chicago|Macomb|Macomb Municipal Airport
MQT|MI|America/New_York|Marquette|Marquette/Sawyer Regional Airport
MQW|GA|America/New_York|Mc Rae|Telfair-Wheeler Airport
MQY|TN|America/Chicago|Smyrna|Smyrna Airport
MRB|WV|America/New_York|Martinsburg|Eastern Wv Regional/Shepherd Field
MRC|TN|America/Chicago|Columbia/Mount Pleasant|Maury County Regional Airport
MRF|TX|America/Chicago|Marfa|Marfa Municipal Airport
MRI|AK|America/Anchorage|Anchorage|Merrill Field
MRK|FL|America/New_York|Marco Island|Marco Island Executive Airport
MRN|NC|America/New_York|Morganton|Foothills Regional Airport
MRY|CA|America/Los_Angeles|Monterey|Monterey Regional Airport
MSC|AZ|America/Phoenix|Mesa|Falcon Field
MSL|AL|America/Chicago|Muscle Shoals|Northwest Alabama Regional Airport
MSN|WI|America/Chicago|Madison|Dane County Regional/Truax Field
MSO|MT|America/Denver|Missoula|Missoula Montana Airport
MSP|MN|America/Chicago|Minneapolis|Minneapolis-St Paul International/Wold-Chamberlain Airport
MSS|NY|America/New_York|Massena|Massena International-Richards Field
MSV|NY|America/New_York|Monticello|Sullivan County International Airport
MSY|LA|America/Chicago|New Orleans|Louis Armstrong New Orleans International Airport
MTC|MI|America/Detroit|Mount Clemens|Selfridge Angb Airport
MTH|FL|America/New_York|Marathon|The Florida Keys Marathon International Airport
MTJ|CO|America/Denver|Montrose|Montrose Regional Airport
MTN|MD|America/New_York|Baltimore|Martin State Airport
MTO|IL|America/Chicago|Mattoon/Charleston|Coles County Memorial Airport
MTP|NY|America/New_York|Montauk|Montauk Airport
MTW|WI|America/Chicago|Manitowoc|Manitowoc County Airport
MTX|AK|America/Anchorage|Fairbanks|Metro Field
MUE|HI|Pacific/Honolulu|Kamuela|Waimea-Kohala Airport
MUI|PA|America/New_York|Fort Indiantown Gap (Annville)|Muir Army Heliport (Fort Indiantown Gap) Heliport
MUL|GA|America/New_York|Moultrie|Spence Airport
MUO|ID|America/Denver|Mountain Home|Mountain Home Afb Airport
MUT|IA|America/Chicago|Muscatine|Muscatine Municipal Airport
MVC|AL|America/Chicago|Monroeville|Monroe County Aeroplex Airport
MVE|MN|America/Chicago|Montevideo|Montevideo-Chippewa County Airport
MVL|VT|America/New_York|Morrisville|Morrisville-Stowe State Airport
MVM|AZ|America/Denver|Kayenta|Kayenta Airport
MVN|IL|America/Chicago|Mount Vernon|Mount Vernon Airport
MVW|WA|America/Los_Angeles|Burlington/Mount Vernon|Skagit Regional Airport
MVY|MA|America/New_York|Vineyard Haven|Martha's Vineyard Airport
MWA|IL|America/Chicago|Marion|Veterans Airport Of Southern Illinois Airport
MWC|WI|America/Chicago|Milwaukee|Lawrence J Timmerman Airport
MWH|WA|America/Los_Angeles|Moses Lake|Grant County International Airport
MWL|TX|America/Chicago|Mineral Wells|Mineral Wells Regional Airport
MWM|MN|America/Chicago|Windom|Windom Municipal Airport
MWO|OH|America/New_York|Middletown|Middletown Regional/Hook Field
MXA|AR|America/Chicago|Manila|Manila Municipal Airport
MXC|UT|America/Denver|Monticello|Monticello Airport
MXE|NC|America/New_York|Maxton|Laurinburg/Maxton Airport
MXF|AL|America/Chicago|Montgomery|Maxwell Afb Airport
MXO|IA|America/Chicago|Monticello|Monticello Regional Airport
MXY|AK|America/Anchorage|Mccarthy|Mccarthy Airport
MYF|CA|America/Los_Angeles|San Diego|Montgomery-Gibbs Executive Airport
MYH|AZ|America/Phoenix|Marble Canyon|Marble Canyon Airport
MYK|AK|America/Anchorage|May Creek|May Creek Airport
MYL|ID|America/Boise|Mc Call|Mc Call Municipal Airport
MYR|SC|America/New_York|Myrtle Beach|Myrtle Beach International Airport
MYU|AK|America/Anchorage|Mekoryuk|Mekoryuk Airport
MYV|CA|America/Los_Angeles|Marysville|Yuba County Airport
MZJ|AZ|America/Phoenix|Marana|Pinal Airpark
MZZ|IN|America/Indiana/Indianapolis|Marion|Marion Municipal - Mckinney Field
NBG|LA|America/Chicago|New Orleans|New Orleans Nas Jrb (Alvin Callender Field) Airport
NCN|AK|America/Anchorage|Chenega|Chenega Bay Airport
NCO|RI|America/New_York|North Kingstown|Quonset State Airport
NEL|NJ|America/New_York|Lakehurst|Lakehurst Maxfield Field
NEN|FL|America/New_York|Jacksonville|Whitehouse Nolf Airport
NEW|LA|America/Chicago|New Orleans|Lakefront Airport
NFL|NV|America/Los_Angeles|Fallon|Fallon Nas (Van Voorhis Field) Airport
NGF|HI|Pacific/Honolulu|Kaneohe|Kaneohe Bay Mcas (Marion E Carl Field) Airport
NGP|TX|America/Chicago|Corpus Christi|Corpus Christi Nas (Truax Field) Airport
NGU|VA|America/New_York|Norfolk|Norfolk Ns (Chambers Field) Airport
NGW|TX|America/Chicago|Corpus Christi|Cabaniss Field Nolf Airport
NHK|MD|America/New_York|Patuxent River|Patuxent River Nas (Trapnell Field) Airport
NHX|AL|America/Chicago|Foley|Barin Nolf Airport
NHZ|ME|America/New_York|Brunswick|Brunswick Executive Airport
NIB|AK|America/Anchorage|Nikolai|Nikolai Airport
NIN|AK|America/Anchorage|Ninilchik|Ninilchik Airport
NIP|FL|America/New_York|Jacksonville|Jacksonville Nas (Towers Field) Airport
NIR|TX|America/Chicago|Beeville|Chase Field Industrial Airport
NJK|CA|America/Los_Angeles|El Centro|El Centro Naf (Vraciu Field) Airport
NKX|CA|America/Los_Angeles|San Diego|Miramar Mcas (Joe Foss Field) Airport
NLC|CA|America/Los_Angeles|Lemoore|Lemoore Nas (Reeves Field) Airport
NLE|MI|America/Detroit|Niles|Jerry Tyler Memorial Airport
NLG|AK|America/Anchorage|Nelson Lagoon|Nelson Lagoon Airport
NLN|CA|America/Los_Angeles|Eureka|Kneeland Airport
NME|AK|America/Anchorage|Nightmute|Nightmute Airport
NNK|AK|America/Anchorage|Naknek|Naknek Airport
NNL|AK|America/Anchorage|Nondalton|Nondalton Airport
NOT|CA|America/Los_Angeles|Novato|Gnoss Field
NPA|FL|America/Chicago|Pensacola|Pensacola Nas (Forrest Sherman Field) Airport
NPH|UT|America/Denver|Nephi|Nephi Municipal Airport
NPT|RI|America/New_York|Newport|Newport State Airport
NQA|TN|America/Chicago|Millington|Millington/Memphis Airport
NQI|TX|America/Chicago|Kingsville|Kingsville Nas Airport
NQX|FL|America/New_York|Key West|Key West Nas (Boca Chica Field) Airport
NRB|FL|America/New_York|Mayport|Mayport Ns (Adm David L Mcdonald Field) Airport
NRI|OK|America/Chicago|Afton|Grand Lake Regional Airport
NRR|PR|America/Puerto_Rico|Ceiba|Jose Aponte De La Torre Airport
NRS|CA|America/Los_Angeles|Imperial Beach|Imperial Beach Nolf (Ream Field) Airport
NSE|FL|America/Chicago|Milton|Whiting Field Nas North Airport
NSL|MN|America/Chicago|Slayton|Slayton Municipal Airport
NTD|CA|America/Los_Angeles|Oxnard|Point Mugu Nas (Naval Base Ventura Co) Airport
NTJ|UT|America/Denver|Manti|Sanpete County Regional Airport
NTU|VA|America/New_York|Virginia Beach|Oceana Nas (Apollo Soucek Field) Airport
NUI|AK|America/Anchorage|Nuiqsut|Nuiqsut Airport
NUL|AK|America/Anchorage|Nulato|Nulato Airport
NUP|AK|America/Nome|Nunapitchuk|Nunapitchuk Airport
NUQ|CA|America/Los_Angeles|Mountain View|Moffett Federal Airfield
NUW|WA|America/Los_Angeles|Oak Harbor|Whidbey Island Nas (Ault Field) Airport
NVD|MO|America/Chicago|Nevada|Nevada Municipal Airport
NVN|CA|America/Los_Angeles|Beckwourth|Nervino Airport
NWH|NH|America/New_York|Newport|Parlin Field
NYG|VA|America/New_York|Quantico|Quantico Mcaf (Turner Field) Airport
NYS|NY|America/New_York|New York|New York Skyports Inc Seaplane Base
NZY|CA|America/Los_Angeles|San Diego|North Island Nas (Halsey Field) Airport
OAJ|NC|America/New_York|Jacksonville|Albert J Ellis Airport
OAK|CA|America/Los_Angeles|Oakland|Oakland San Francisco Bay Airport
OAR|CA|America/Los_Angeles|Marina|Marina Municipal Airport
OBE|FL|America/New_York|Okeechobee|Okeechobee County Airport
OBU|AK|America/Anchorage|Kobuk|Kobuk Airport
OCA|FL|America/New_York|Key Largo|Ocean Reef Club Airport
OCE|MD|America/New_York|Ocean City|Ocean City Municipal Airport
OCF|FL|America/New_York|Ocala|Ocala International-Jim Taylor Field
OCH|TX|America/Chicago|Nacogdoches|Nacogdoches A L Mangham Jr Regional Airport
OCN|CA|America/Los_Angeles|Oceanside|Bob Maxwell Memorial Airfield
OCW|NC|America/New_York|Washington|Washington-Warren Airport
ODC|CA|America/Los_Angeles|Oakdale|Oakdale Airport
ODM|MD|America/New_York|Oakland|Garrett County Airport
ODT|TX|America/Chicago|Odessa|Odessa-Schlemeyer Field
ODW|WA|America/Los_Angeles|Oak Harbor|Delaurentis Airport
OEO|WI|America/Chicago|Osceola|L O Simenstad Municipal Airport
OFF|NE|America/Chicago|Omaha|Offutt Afb Airport
OFK|NE|America/Chicago|Norfolk|Norfolk Regional/Karl Stefan Memorial Field
OGA|NE|America/Denver|Ogallala|Searle Field
OGB|SC|America/New_York|Orangeburg|Orangeburg Municipal Airport
OGD|UT|America/Denver|Ogden|Ogden-Hinckley Airport
OGG|HI|Pacific/Honolulu|Kahului|Kahului Airport
OGS|NY|America/New_York|Ogdensburg|Ogdensburg International Airport
OIC|NY|America/New_York|Norwich|Lt Warren Eaton Airport
OJC|KS|America/Chicago|Olathe|Johnson County Executive Airport
OKC|OK|America/Chicago|Oklahoma City|Okc Will Rogers International Airport
OKK|IN|America/Indiana/Indianapolis|Kokomo|Kokomo Municipal Airport
OKM|OK|America/Chicago|Okmulgee|Okmulgee Regional/Paul And Betty Abbott Field
OKS|NE|America/Denver|Oshkosh|Garden County/King Rhiley Field
OLD|ME|America/New_York|Old Town|Dewitt Field/Old Town Municipal Airport
OLE|NY|America/New_York|Olean|Cattaraugus County-Olean Airport
OLF|MT|America/Denver|Wolf Point|L M Clayton Airport
OLH|AK|America/Anchorage|Old Harbor|Old Harbor Airport
OLM|WA|America/Los_Angeles|Olympia|Olympia Regional Airport
OLS|AZ|America/Phoenix|Nogales|Nogales International Airport
OLU|NE|America/Chicago|Columbus|Columbus Municipal Airport
OLV|MS|America/Chicago|Olive Branch|Olive Branch/Taylor Field
OLY|IL|America/Chicago|Olney-Noble|Olney-Noble Airport
OMA|NE|America/Chicago|Omaha|Eppley Airfield
OME|AK|America/Anchorage|Nome|Nome Airport
OMK|WA|America/Los_Angeles|Omak|Omak Airport
ONA|MN|America/Chicago|Winona|Winona Municipal/Max Conrad Field
ONH|NY|America/New_York|Oneonta|Albert S Nader Regional Airport
ONL|NE|America/Chicago|O'Neill|The O'Neill Municipal-John L Baker Field
ONM|NM|America/Denver|Socorro|Socorro Municipal Airport
ONO|OR|America/Denver|Ontario|Ontario Municipal Airport
ONP|OR|America/Los_Angeles|Newport|Newport Municipal Airport
ONT|CA|America/Los_Angeles|Ontario|Ontario International Airport
ONY|TX|America/Chicago|Olney|Olney Municipal Airport
OOA|IA|America/Chicago|Oskaloosa|Oskaloosa Municipal Airport
OOK|AK|America/Anchorage|Toksook Bay|Toksook Bay Airport
OPF|FL|America/New_York|Miami|Miami-Opa Locka Executive Airport
OPL|LA|America/Chicago|Opelousas|St Landry Parish Airport
ORD|IL|America/Chicago|Chicago|Chicago O'Hare International Airport
ORF|VA|America/New_York|Norfolk|Norfolk International Airport
ORH|MA|America/New_York|Worcester|Worcester Regional Airport
ORI|AK|America/Anchorage|Port Lions|Port Lions Airport
ORL|FL|America/New_York|Orlando|Orlando Executive Airport
ORT|AK|America/Anchorage|Northway|Northway Airport
ORV|AK|America/Anchorage|Noorvik|Robert/Bob/Curtis Memorial Airport
OSC|MI|America/Detroit|Oscoda|Oscoda/Wurtsmith Airport
OSH|WI|America/Chicago|Oshkosh|Wittman Regional Airport
OSU|OH|America/New_York|Columbus|Ohio State University Airport
OSX|MS|America/Chicago|Kosciusko|Kosciusko-Attala County Airport
OTG|MN|America/Chicago|Worthington|Worthington Municipal Airport
OTH|OR|America/Los_Angeles|North Bend|Southwest Oregon Regional Airport
OTK|OR|America/Los_Angeles|Tillamook|Tillamook Airport
OTM|IA|America/Chicago|Ottumwa|Ottumwa Regional Airport
OTN|IN|America/Indiana/Vincennes|Oaktown|Ed-Air Airport
OTS|WA|America/Los_Angeles|Anacortes|Anacortes Airport
OTZ|AK|America/Anchorage|Kotzebue|Ralph Wien Memorial Airport
OUN|OK|America/Chicago|Norman|University Of Oklahoma Westheimer Airport
OVE|CA|America/Los_Angeles|Oroville|Oroville Municipal Airport
OWA|MN|America/Chicago|Owatonna|Owatonna Degner Regional Airport
OWB|KY|America/Chicago|Owensboro|Owensboro/Daviess County Regional Airport
OWD|MA|America/New_York|Norwood|Norwood Memorial Airport
OWK|ME|America/New_York|Norridgewock|Central Maine/Norridgewock Airport
OXC|CT|America/New_York|Oxford|Waterbury-Oxford Airport
OXD|OH|America/New_York|Oxford|Miami University Airport
OXR|CA|America/Los_Angeles|Oxnard|Oxnard Airport
OZA|TX|America/Chicago|Ozona|Ozona Municipal Airport
OZR|AL|America/Chicago|Fort Rucker|Cairns Army Air Field (Fort Rucker) Airport
PAE|WA|America/Los_Angeles|Everett|Seattle Paine Field International Airport
PAH|KY|America/Chicago|Paducah|Barkley Regional Airport
PAK|HI|Pacific/Honolulu|Hanapepe|Port Allen Airport
PAM|FL|America/New_York|Panama City|Tyndall Afb Airport
PAO|CA|America/Los_Angeles|Palo Alto|Palo Alto Airport
PAQ|AK|America/Anchorage|Palmer|Warren "Bud" Woods Palmer Municipal Airport
PBF|AR|America/Chicago|Pine Bluff|Pinebluff Regional/Grider Field
PBG|NY|America/New_York|Plattsburgh|Plattsburgh International Airport
PBI|FL|America/New_York|West Palm Beach|President Donald J Trump International Airport
PCA|AK|America/Anchorage|Portage Creek|Portage Creek Airport
PCD|WI|America/Chicago|Prairie Du Chien|Prairie Du Chien Municipal Airport
PCT|NJ|America/New_York|Princeton/Rocky Hill|Princeton Airport
PCU|MS|America/Chicago|Poplarville|Poplarville/Pearl River County Airport
PDB|AK|America/Anchorage|Pedro Bay|Pedro Bay Airport
PDK|GA|America/New_York|Atlanta|Dekalb-Peachtree Airport
PDT|OR|America/Los_Angeles|Pendleton|Eastern Oregon Regional At Pendleton Airport
PDX|OR|America/Los_Angeles|Portland|Portland International Airport
PEQ|TX|America/Chicago|Pecos|Pecos Municipal Airport
PFC|OR|America/Los_Angeles|Pacific City|Pacific City State Airport
PFN|FL|America/Chicago|Panama City|Panama City-Bay County International Airport
PGA|AZ|America/Phoenix|Page|Page Municipal Airport
PGC|NE|America/Denver|Hyannis|Grant County Airport
PGD|FL|America/New_York|Punta Gorda|Punta Gorda Airport
PGL|MS|America/Chicago|Pascagoula|Trent Lott International Airport
PGM|AK|America/Anchorage|Port Graham|Port Graham Airport
PGO|CO|America/Denver|Pagosa Springs|Stevens Field
PGR|AR|America/Chicago|Paragould|Kirk Field
PGS|AZ|America/Phoenix|Peach Springs|Grand Canyon Caverns Airport
PGV|NC|America/New_York|Greenville|Pitt-Greenville Airport
PHD|OH|America/New_York|New Philadelphia|Harry Clever Field
PHF|VA|America/New_York|Newport News|Newport News/Williamsburg International Airport
PHK|FL|America/New_York|Pahokee|Palm Beach County Glades Airport
PHL|PA|America/New_York|Philadelphia|Philadelphia International Airport
PHN|MI|America/New_York|Port Huron|St Clair County International Airport
PHO|AK|America/Nome|Point Hope|Point Hope Airport
PHP|SD|America/Denver|Philip|Philip Airport
PHT|TN|America/Chicago|Paris|Henry County Airport
PHX|AZ|America/Phoenix|Phoenix|Phoenix Sky Harbor International Airport
PIA|IL|America/Chicago|Peoria|General Downing - Peoria International Airport
PIB|MS|America/Chicago|Hattiesburg-Laurel|Hattiesburg/Laurel Regional Airport
PIE|FL|America/New_York|St Petersburg-Clearwater|St Pete-Clearwater International Airport
PIH|ID|America/Denver|Pocatello|Pocatello Regional Airport
PIM|GA|America/New_York|Pine Mountain|Harris County Airport
PIP|AK|America/Anchorage|Pilot Point|Pilot Point Airport
PIR|SD|America/Chicago|Pierre|Pierre Regional Airport
PIT|PA|America/New_York|Pittsburgh|Pittsburgh International Airport
PIZ|AK|America/Anchorage|Point Lay|Point Lay Lrrs Airport
PJB|AZ|America/Phoenix|Payson|Payson Airport
PKA|AK|America/Anchorage|Napaskiak|Napaskiak Airport
PKB|WV|America/New_York|Parkersburg|Mid-Ohio Valley Regional Airport
PKD|MN|America/Chicago|Park Rapids|Park Rapids Municipal/Konshok Field
PKF|WI|America/Chicago|Park Falls|Park Falls Municipal Airport
PLK|MO|America/Chicago|Branson|M Graham Clark Downtown Airport
PLN|MI|America/Detroit|Pellston|Pellston Regional/Emmet County Airport
PLR|AL|America/Chicago|Pell City|St Clair County Airport
PLY|NH|America/New_York|Plymouth|Plymouth Municipal Airport
PMB|ND|America/Chicago|Pembina|Pembina Municipal Airport
PMD|CA|America/Los_Angeles|Palmdale|Palmdale Usaf Plant 42 Airport
PMH|OH|America/New_York|Portsmouth|Greater Portsmouth Regional Airport
PML|AK|America/Anchorage|Cold Bay|Port Moller Airport
PNC|OK|America/Chicago|Ponca City|Ponca City Regional Airport
PNE|PA|America/New_York|Philadelphia|Northeast Philadelphia Airport
PNI|FM|Pacific/Pohnpei|Pohnpei Island|Pohnpei International Airport
PNN|ME|America/New_York|Princeton|Princeton Municipal Airport
PNS|FL|America/Chicago|Pensacola|Pensacola International Airport
PNU|UT|America/Denver|Panguitch|Panguitch Municipal Airport
PNX|TX|America/Chicago|Sherman/Denison|North Texas Regional/Perrin Field
POB|NC|America/New_York|Fayetteville|Pope Army Air Field
POC|CA|America/Los_Angeles|La Verne|Brackett Field
POE|LA|America/Chicago|Fort Polk|Maks Army Air Field
POF|MO|America/Chicago|Poplar Bluff|Poplar Bluff Regional Business Airport
POH|IA|America/Chicago|Pocahontas|Pocahontas Municipal Airport
POU|NY|America/New_York|Poughkeepsie|Hudson Valley Regional Airport
POY|WY|America/Denver|Powell|Powell Municipal Airport
PPA|TX|America/Chicago|Pampa|Perry Lefors Field
PPC|AK|America/Anchorage|Prospect Creek|Prospect Creek Airport
PPF|KS|America/Chicago|Parsons|Tri-City Airport
PPG|AS|Pacific/Pago_Pago|Pago Pago|Pago Pago International Airport
PPM|FL|America/New_York|Pompano Beach|Pompano Beach Airpark
PQI|ME|America/New_York|Presque Isle|Presque Isle International Airport
PQS|AK|America/Nome|Pilot Station|Pilot Station Airport
PRB|CA|America/Los_Angeles|Paso Robles|Paso Robles Municipal Airport
PRC|AZ|America/Phoenix|Prescott|Prescott Regional/Ernest A Love Field
PRO|IA|America/Chicago|Perry|Perry Municipal Airport
PRW|WI|America/Chicago|Prentice|Prentice Airport
PRX|TX|America/Chicago|Paris|Cox Field
PRZ|OR|America/Los_Angeles|Prineville|Prineville Airport
PSB|PA|America/New_York|Philipsburg|Mid-State Airport
PSC|WA|America/Los_Angeles|Pasco|Tri-Cities Airport
PSE|PR|America/Puerto_Rico|Ponce|Mercedita Airport
PSF|MA|America/New_York|Pittsfield|Pittsfield Municipal Airport
PSG|AK|America/Juneau|Petersburg|Petersburg James A Johnson Airport
PSK|VA|America/New_York|Dublin|New River Valley Airport
PSM|NH|America/New_York|Portsmouth|Portsmouth International At Pease Airport
PSN|TX|America/Chicago|Palestine|Palestine Municipal Airport
PSP|CA|America/Los_Angeles|Palm Springs|Palm Springs International Airport
PSX|TX|America/Chicago|Palacios|Palacios Municipal Airport
PTA|AK|America/Anchorage|Port Alsworth|Port Alsworth Airport
PTB|VA|America/New_York|Petersburg|Tri Cities Executive/Dinwiddie County Airport
PTH|AK|America/Anchorage|Port Heiden|Port Heiden Airport
PTK|MI|America/New_York|Pontiac|Oakland County International Airport
PTN|LA|America/Chicago|Patterson|Harry P Williams Memorial Airport
PTS|KS|America/Chicago|Pittsburg|Atkinson Municipal Airport
PTT|KS|America/Chicago|Pratt|Pratt Regional Airport
PTU|AK|America/Anchorage|Platinum|Platinum Airport
PTV|CA|America/Los_Angeles|Porterville|Porterville Municipal Airport
PTW|PA|America/New_York|Pottstown|Heritage Field
PUB|CO|America/Denver|Pueblo|Pueblo Memorial Airport
PUC|UT|America/Denver|Price|Carbon County Regional/Buck Davis Field
PUW|WA|America/Los_Angeles|Pullman/Moscow|Pullman/Moscow Regional Airport
PVC|MA|America/New_York|Provincetown|Provincetown Municipal Airport
PVD|RI|America/New_York|Providence|Rhode Island Tf Green International Airport
PVF|CA|America/Los_Angeles|Placerville|Placerville Airport
PVL|KY|America/New_York|Pikeville|Pike County/Hatcher Field
PVU|UT|America/Denver|Provo|Provo Municipal Airport
PVW|TX|America/Chicago|Plainview|Hale County Airport
PWA|OK|America/Chicago|Oklahoma City|Wiley Post Airport
PWD|MT|America/Denver|Plentywood|Sher-Wood Airport
PWK|IL|America/Chicago|Chicago/Prospect Heights/Wheeling|Chicago Executive Airport
PWM|ME|America/New_York|Portland|Portland International Jetport Airport
PWT|WA|America/Los_Angeles|Bremerton|Bremerton Ntl Airport
PWY|WY|America/Denver|Pinedale|Ralph Wenz Field
PXL|AZ|America/Phoenix|Polacca|Polacca Airport
PYM|MA|America/New_York|Plymouth|Plymouth Municipal Airport
PYS|CA|America/Los_Angeles|Paradise|Paradise Skypark Airport
RAC|WI|America/Chicago|Racine|Batten International Airport
RAL|CA|America/Los_Angeles|Riverside|Riverside Airport
RAP|SD|America/Denver|Rapid City|Rapid City Regional Airport
RBD|TX|America/Chicago|Dallas|Dallas Executive Airport
RBF|CA|America/Los_Angeles|Big Bear City|Big Bear City Airport
RBG|OR|America/Los_Angeles|Roseburg|Roseburg Regional Airport
RBK|CA|America/Los_Angeles|Murrieta/Temecula|French Valley Airport
RBL|CA|America/Los_Angeles|Red Bluff|Red Bluff Municipal Airport
RBW|SC|America/New_York|Walterboro|Lowcountry Regional Airport
RBY|AK|America/Anchorage|Ruby|Ruby Airport
RCA|SD|America/Denver|Rapid City|Ellsworth Afb Airport
RCE|WA|America/Los_Angeles|Roche Harbor|Roche Harbor Seaplane Base
RCK|TX|America/Chicago|Rockdale|H H Coffield Regional Airport
RCR|IN|America/Indiana/Indianapolis|Rochester|Fulton County Airport
RCT|MI|America/Detroit|Reed City|Nartron Field
RDB|AK|America/Nome|Red Dog|Red Dog Airport
RDD|CA|America/Los_Angeles|Redding|Redding Regional Airport
RDG|PA|America/New_York|Reading|Reading Regional/Carl A Spaatz Field
RDM|OR|America/Los_Angeles|Redmond|Roberts Field/Redmond Municipal Airport
RDR|ND|America/Chicago|Grand Forks|Grand Forks Afb Airport
RDU|NC|America/New_York|Raleigh/Durham|Raleigh-Durham International Airport
RDV|AK|America/Anchorage|Red Devil|Red Devil Airport
RED|PA|America/New_York|Reedsville|Mifflin County Airport
REE|TX|America/Chicago|Lubbock|Reese Airpark
REO|OR|America/Boise|Rome|Rome State Airport
RFD|IL|America/Chicago|Chicago/Rockford|Chicago/Rockford International Airport
RFG|TX|America/Chicago|Refugio|Rooke Field
RFK|MS|America/Chicago|Rolling Fork|Rollang Field
RGR|TX|America/Chicago|Ranger|Ranger Municipal Airport
RHI|WI|America/Chicago|Rhinelander|Rhinelander/Oneida County Airport
RHV|CA|America/Los_Angeles|San Jose|Reid-Hillview Of Santa Clara County Airport
RIC|VA|America/New_York|Richmond|Richmond International Airport
RID|IN|America/Indiana/Indianapolis|Richmond|Richmond Municipal Airport
RIE|WI|America/Chicago|Rice Lake|Rice Lake Regional/Carl's Field
RIF|UT|America/Denver|Richfield|Richfield Municipal Airport
RIL|CO|America/Denver|Rifle|Rifle Garfield County Airport
RIR|CA|America/Los_Angeles|Riverside/Rubidoux/|Flabob Airport
RIV|CA|America/Los_Angeles|Riverside|March Arb Airport
RIW|WY|America/Denver|Riverton|Central Wyoming Regional Airport
RKD|ME|America/New_York|Rockland|Knox County Regional Airport
RKH|SC|America/New_York|Rock Hill|Rock Hill/York County/Bryant Field
RKP|TX|America/Chicago|Rockport|Aransas County Airport
RKR|OK|America/Chicago|Poteau|Robert S Kerr Airport
RKS|WY|America/Denver|Rock Springs|Southwest Wyoming Regional Airport
RKW|TN|America/Chicago|Rockwood|Rockwood Municipal Airport
RLD|WA|America/Los_Angeles|Richland|Richland Airport
RME|NY|America/New_York|Rome|Griffiss International Airport
RMG|GA|America/New_York|Rome|Richard B Russell Regional - J H Towers Field
RMP|AK|America/Anchorage|Rampart|Rampart Airport
RMY|CA|America/Los_Angeles|Mariposa|Mariposa-Yosemite Airport
RNC|TN|America/Chicago|Mc Minnville|Warren County Memorial Airport
RND|TX|America/Chicago|Universal City|Randolph Afb Airport
RNG|CO|America/Denver|Rangely|Rangely Airport
RNH|WI|America/Chicago|New Richmond|New Richmond Regional Airport
RNO|NV|America/Los_Angeles|Reno|Reno/Tahoe International Airport
RNT|WA|America/Los_Angeles|Renton|Renton Municipal Airport
RNZ|IN|America/Chicago|Rensselaer|Jasper County Airport
ROA|VA|America/New_York|Roanoke|Roanoke/Blacksburg Regional (Woodrum Field) Airport
ROC|NY|America/New_York|Rochester|Frederick Douglass/Greater Rochester International Airport
ROF|CA|America/Los_Angeles|Montague|Montague-Yreka Rohrer Field
ROG|AR|America/Chicago|Rogers|Rogers Executive - Carter Field
ROL|UT|America/Denver|Roosevelt|Roosevelt Municipal Airport
ROP|MP|Pacific/Saipan|Rota Island|Benjamin Taisacan Manglona International Airport
ROR|PW|Pacific/Palau|Babelthuap Island|Palau International Airport
ROW|NM|America/Denver|Roswell|Roswell Air Center Airport
ROX|MN|America/Chicago|Roseau|Roseau Municipal/Rudy Billberg Field
RPX|MT|America/Denver|Roundup|Roundup Airport
RRL|WI|America/Chicago|Merrill|Merrill Municipal Airport
RRT|MN|America/Chicago|Warroad|Warroad International Memorial Airport
RSH|AK|America/Anchorage|Russian Mission|Russian Mission Airport
RSL|KS|America/Chicago|Russell|Russell Municipal Airport
RSN|LA|America/Chicago|Ruston|Ruston Regional Airport
RST|MN|America/Chicago|Rochester|Rochester International Airport
RSW|FL|America/New_York|Fort Myers|Southwest Florida International Airport
RTL|IA|America/Chicago|Spirit Lake|Spirit Lake Municipal Airport
RTN|NM|America/Denver|Raton|Raton Municipal/Crews Field
RUI|NM|America/Denver|Ruidoso|Sierra Blanca Regional Airport
RUT|VT|America/New_York|Rutland|Rutland/Southern Vermont Regional Airport
RVR|UT|America/Denver|Green River|Green River Municipal Airport
RVS|OK|America/Chicago|Tulsa|Tulsa Riverside Airport
RWF|MN|America/Chicago|Redwood Falls|Redwood Falls Municipal Airport
RWI|NC|America/New_York|Rocky Mount|Rocky Mount/Wilson Regional Airport
RWL|WY|America/Denver|Rawlins|Rawlins Municipal/Harvey Field
RXE|ID|America/Boise|Rexburg|Rexburg-Madison County Airport
RZZ|NC|America/New_York|Roanoke Rapids|Halifax/Northampton Regional Airport
SAA|WY|America/Denver|Saratoga|Shively Field
SAC|CA|America/Los_Angeles|Sacramento|Sacramento Executive Airport
SAD|AZ|America/Phoenix|Safford|Safford Regional/1Lt Duane Spalsbury Field
SAF|NM|America/Denver|Santa Fe|Santa Fe Regional Airport
SAN|CA|America/Los_Angeles|San Diego|San Diego International Airport
SAR|IL|America/Chicago|Sparta|Sparta Community-Hunter Field
SAS|CA|America/Los_Angeles|Salton City|Salton Sea Airport
SAT|TX|America/Chicago|San Antonio|San Antonio International Airport
SAV|GA|America/New_York|Savannah|Savannah/Hilton Head International Airport
SBA|CA|America/Los_Angeles|Santa Barbara|Santa Barbara Municipal Airport
SBD|CA|America/Los_Angeles|San Bernardino|San Bernardino International Airport
SBM|WI|America/Chicago|Sheboygan|Sheboygan County Memorial International Airport
SBN|IN|America/Indiana/Indianapolis|South Bend|South Bend International Airport
SBO|UT|America/Denver|Salina|Salina-Gunnison Airport
SBP|CA|America/Los_Angeles|San Luis Obispo|San Luis Obispo County Regional Airport
SBS|CO|America/Denver|Steamboat Springs|Steamboat Springs/Bob Adams Field
SBX|MT|America/Denver|Shelby|Shelby Airport
SBY|MD|America/New_York|Salisbury|Salisbury-Ocean City Wicomico Regional Airport
SCB|NE|America/Chicago|Scribner|Scribner State Airport
SCC|AK|America/Anchorage|Deadhorse|Deadhorse Airport
SCE|PA|America/New_York|State College|State College Regional Airport
SCF|AZ|America/Phoenix|Scottsdale|Scottsdale Airport
SCH|NY|America/New_York|Schenectady|Schenectady County Airport
SCK|CA|America/Los_Angeles|Stockton|Stockton Metro Airport
SCM|AK|America/Anchorage|Scammon Bay|Scammon Bay Airport
SDF|KY|America/Kentucky/Louisville|Louisville|Louisville Muhammad Ali International Airport
SDM|CA|America/Los_Angeles|San Diego|Brown Field Municipal Airport
SDP|AK|America/Anchorage|Sand Point|Sand Point Airport
SDX|AZ|America/Phoenix|Sedona|Sedona Airport
SDY|MT|America/Denver|Sidney|Sidney-Richland Regional Airport
SEA|WA|America/Los_Angeles|Seattle|Seattle-Tacoma International Airport
SEE|CA|America/Los_Angeles|San Diego/El Cajon|Gillespie Field
SEF|FL|America/New_York|Sebring|Sebring Regional Airport
SEG|PA|America/New_York|Selinsgrove|Penn Valley Airport
SEM|AL|America/Chicago|Selma|Craig Field
SEP|TX|America/Chicago|Stephenville|Stephenville Clark Regional Airport
SER|IN|America/Indiana/Indianapolis|Seymour|Freeman Municipal Airport
SFB|FL|America/New_York|Orlando|Orlando Sanford International Airport
SFF|WA|America/Los_Angeles|Spokane|Felts Field
SFM|ME|America/New_York|Sanford|Sanford Seacoast Regional Airport
SFO|CA|America/Los_Angeles|San Francisco|San Francisco International Airport
SFZ|RI|America/New_York|Pawtucket|North Central State Airport
SGF|MO|America/Chicago|Springfield|Springfield-Branson Ntl Airport
SGH|OH|America/New_York|Springfield|Springfield/Beckley Municipal Airport
SGR|TX|America/Chicago|Houston|Sugar Land Regional Airport
SGT|AR|America/Chicago|Stuttgart|Stuttgart Municipal Carl Humphrey Field
SGU|UT|America/Denver|St George|St George Regional Airport
SGY|AK|America/Anchorage|Skagway|Skagway Airport
SHD|VA|America/New_York|Staunton/Waynesboro/Harrisonburg|Shenandoah Valley Regional Airport
SHG|AK|America/Anchorage|Shungnak|Shungnak Airport
SHH|AK|America/Anchorage|Shishmaref|Shishmaref Airport
SHN|WA|America/Los_Angeles|Shelton|Sanderson Field
SHR|WY|America/Denver|Sheridan|Sheridan County Airport
SHV|LA|America/Chicago|Shreveport|Shreveport Regional Airport
SHX|AK|America/Anchorage|Shageluk|Shageluk Airport
SIG|PR|America/Puerto_Rico|San Juan|Fernando Luis Ribas Dominicci Airport
SIK|MO|America/Chicago|Sikeston|Sikeston Memorial Municipal Airport
SIT|AK|America/Anchorage|Sitka|Sitka Rocky Gutierrez Airport
SIV|IN|America/Indiana/Indianapolis|Sullivan|Sullivan County Airport
SIY|CA|America/Los_Angeles|Montague|Siskiyou County Airport
SJC|CA|America/Los_Angeles|San Jose|Mineta San Jose International Airport
SJN|AZ|America/Phoenix|St Johns|St Johns Industrial Air Park
SJT|TX|America/Chicago|San Angelo|San Angelo Regional/Mathis Field
SJU|PR|America/Puerto_Rico|San Juan|Luis Munoz Marin International Airport
SKA|WA|America/Los_Angeles|Spokane|Fairchild Afb Airport
SKF|TX|America/Chicago|San Antonio|Kelly Field
SKK|AK|America/Anchorage|Shaktoolik|Shaktoolik Airport
SKW|AK|America/Anchorage|Skwentna|Skwentna Airport
SLB|IA|America/Chicago|Storm Lake|Storm Lake Municipal Airport
SLC|UT|America/Denver|Salt Lake City|Salt Lake City International Airport
SLE|OR|America/Los_Angeles|Salem|Mcnary Field
SLG|AR|America/Chicago|Siloam Springs|Smith Field
SLK|NY|America/New_York|Saranac Lake|Adirondack Regional Airport
SLN|KS|America/Chicago|Salina|Salina Regional Airport
SLO|IL|America/Chicago|Salem|Salem-Leckrone Airport
SLQ|AK|America/Anchorage|Sleetmute|Sleetmute Airport
SLR|TX|America/Chicago|Sulphur Springs|Sulphur Springs Municipal Airport
SLT|CO|America/Denver|Salida|Salida/Harriett Alexander Field
SMD|IN|America/Indiana/Indianapolis|Fort Wayne|Smith Field
SME|KY|America/New_York|Somerset|Lake Cumberland Regional Airport
SMF|CA|America/Los_Angeles|Sacramento|Sacramento International Airport
SMK|AK|America/Nome|St Michael|St Michael Airport
SMN|ID|America/Denver|Salmon|Lemhi County Airport
SMO|CA|America/Los_Angeles|Santa Monica|Santa Monica Municipal Airport
SMU|AK|America/Anchorage|Sheep Mountain|Sheep Mountain Airport
SMX|CA|America/Los_Angeles|Santa Maria|Santa Maria Pub/Capt G Allan Hancock Field
SNA|CA|America/Los_Angeles|Santa Ana|John Wayne/Orange County Airport
SNK|TX|America/Chicago|Snyder|Winston Field
SNL|OK|America/Chicago|Shawnee|Shawnee Regional Airport
SNP|AK|America/Adak|St Paul Island|St Paul Island Airport
SNS|CA|America/Los_Angeles|Salinas|Salinas Municipal Airport
SNY|NE|America/Denver|Sidney|Sidney Municipal/Lloyd W Carr Field
SOL|AK|America/Nome|Solomon|Solomon State Field
SOP|NC|America/New_York|Pinehurst/Southern Pines|Moore County Airport
SOV|AK|America/Anchorage|Seldovia|Seldovia Airport
SOW|AZ|America/Phoenix|Show Low|Show Low Regional Airport
SPA|SC|America/New_York|Spartanburg|Spartanburg Downtown Memorial/Simpson Field
SPF|SD|America/Denver|Spearfish|Black Hills-Clyde Ice Field
SPG|FL|America/New_York|St Petersburg|Albert Whitted Airport
SPI|IL|America/Chicago|Springfield|Abraham Lincoln Capital Airport
SPN|MP|Pacific/Saipan|Saipan Island|Francisco C Ada/Saipan International Airport
SPS|TX|America/Chicago|Wichita Falls|Sheppard Afb/Wichita Falls Municipal Airport
SPW|IA|America/Chicago|Spencer|Spencer Municipal Airport
SPZ|AR|America/Chicago|Springdale|Springdale Municipal Airport
SQA|CA|America/Los_Angeles|Santa Ynez|Santa Ynez/Kunkle Field
SQI|IL|America/Chicago|Sterling/Rockfalls|Whiteside County/Jos H Bittorf Field
SQL|CA|America/Los_Angeles|San Carlos|San Carlos Airport
SQV|WA|America/Los_Angeles|Sequim|Sequim Valley Airport
SRC|AR|America/Chicago|Searcy|Searcy Regional Airport
SRF|CA|America/Los_Angeles|San Rafael|San Rafael Airport
SRQ|FL|America/New_York|Sarasota/Bradenton|Sarasota/Bradenton International Airport
SRV|AK|America/Anchorage|Stony River|Stony River 2 Airport
SRW|NC|America/New_York|Salisbury|Mid-Carolina Regional Airport
SSC|SC|America/New_York|Sumter|Shaw Afb Airport
SSF|TX|America/Chicago|San Antonio|Stinson Municipal Airport
SSI|GA|America/New_York|St Simons Island|St Simons Island Airport
SSM|MI|America/Detroit|Sault Ste Marie|Sault Ste Marie Municipal/Sanderson Field
SSW|WA|America/Los_Angeles|Stuart Island|Stuart Island Airpark
STC|MN|America/Chicago|St Cloud|St Cloud Sky Central Airport
STE|WI|America/Chicago|Stevens Point|Stevens Point Municipal Airport
STG|AK|America/Anchorage|St George|St George Airport
STJ|MO|America/Chicago|St Joseph|Rosecrans Memorial Airport
STK|CO|America/Denver|Sterling|Sterling Municipal Airport
STL|MO|America/Chicago|St Louis|St Louis Lambert International Airport
STP|MN|America/Chicago|St Paul|St Paul Downtown Holman Field
STQ|PA|America/New_York|St Marys|St Marys Municipal Airport
STS|CA|America/Los_Angeles|Santa Rosa|Charles M Schulz/Sonoma County Airport
STT|VI|America/St_Thomas|Charlotte Amalie|Cyril E King Airport
STX|VI|America/St_Thomas|Christiansted|Henry E Rohlsen Airport
SUA|FL|America/New_York|Stuart|Witham Field
SUD|OK|America/Chicago|Stroud|Stroud Municipal Airport
SUE|WI|America/Chicago|Sturgeon Bay|Door County Cherryland Airport
SUM|SC|America/New_York|Sumter|Sumter Airport
SUN|ID|America/Denver|Hailey|Friedman Memorial Airport
SUO|OR|America/Los_Angeles|Sunriver|Sunriver Airport
SUS|MO|America/Chicago|St Louis|Spirit Of St Louis Airport
SUU|CA|America/Los_Angeles|Fairfield|Travis Afb Airport
SUW|WI|America/Chicago|Superior|Richard I Bong Airport
SUX|IA|America/Chicago|Sioux City|Sioux Gateway/Brig General Bud Day Field
SVA|AK|America/Anchorage|Savoonga|Savoonga Airport
SVC|NM|America/Denver|Silver City|Grant County Airport
SVE|CA|America/Los_Angeles|Susanville|Susanville Municipal Airport
SVH|NC|America/New_York|Statesville|Statesville Regional Airport
SVN|GA|America/New_York|Savannah|Hunter Army Air Field
SVS|AK|America/Anchorage|Stevens Village|Stevens Village Airport
SVW|AK|America/Anchorage|Sparrevohn|Sparrevohn Lrrs Airport
SWD|AK|America/Anchorage|Seward|Seward Airport
SWF|NY|America/New_York|New York|New York Stewart International Airport
SWO|OK|America/Chicago|Stillwater|Stillwater Regional Airport
SWW|TX|America/Chicago|Sweetwater|Avenger Field
SXP|AK|America/Nome|Nunam Iqua|Nunam Iqua Airport
SXQ|AK|America/Anchorage|Soldotna|Soldotna Airport
SXY|NY|America/New_York|Sidney|Sidney Municipal Airport
SYA|AK|America/Adak|Shemya|Eareckson Air Station
SYI|TN|America/Chicago|Shelbyville|Bomar Field/Shelbyville Municipal Airport
SYN|MN|America/Chicago|Stanton|Stanton Airfield
SYR|NY|America/New_York|Syracuse|Syracuse Hancock International Airport
SYV|GA|America/New_York|Sylvester|Sylvester Airport
SZL|MO|America/Chicago|Knob Noster|Whiteman Afb Airport
SZP|CA|America/Los_Angeles|Santa Paula|Santa Paula Airport
TAD|CO|America/Denver|Trinidad|Perry Stokes Airport
TAL|AK|America/Anchorage|Tanana|Ralph M Calhoun Memorial Airport
TBC|AZ|America/Denver|Tuba City|Tuba City Airport
TBN|MO|America/Chicago|Fort Leonard Wood|Waynesville-St Robert Regional Forney Field
TBR|GA|America/New_York|Statesboro|Statesboro-Bulloch County Airport
TCC|NM|America/Denver|Tucumcari|Tucumcari Municipal Airport
TCL|AL|America/Chicago|Tuscaloosa|Tuscaloosa Ntl Airport
TCM|WA|America/Los_Angeles|Tacoma|Mcchord Field (Joint Base Lewis-Mcchord) Airport
TCS|NM|America/Denver|Truth Or Consequences|Truth Or Consequences Municipal Airport
TCT|AK|America/Anchorage|Takotna|Takotna Airport
TDO|WA|America/Los_Angeles|Toledo|Ed Carlson Memorial Field/South Lewis County Airport
TDW|TX|America/Chicago|Amarillo|Tradewind Airport
TDZ|OH|America/New_York|Toledo|Toledo Executive Airport
TEB|NJ|America/New_York|Teterboro|Teterboro Airport
TEH|AK|America/Anchorage|Tetlin|Tetlin Airport
TEK|AK|America/Anchorage|Tatitlek|Tatitlek Airport
TEX|CO|America/Denver|Telluride|Telluride Regional Airport
THA|TN|America/Chicago|Tullahoma|Tullahoma Regional/Wm Northern Field
THM|MT|America/Denver|Thompson Falls|Thompson Falls Airport
THP|WY|America/Denver|Thermopolis|Hot Springs County Airport
THV|PA|America/New_York|York|York Airport
TIK|OK|America/Chicago|Oklahoma City|Tinker Afb Airport
TIQ|MP|Pacific/Saipan|Tinian Island|Francisco Manglona Borja/Tinian International Airport
TIW|WA|America/Los_Angeles|Tacoma|Tacoma Narrows Airport
TIX|FL|America/New_York|Titusville|Space Coast Regional Airport
TKA|AK|America/Anchorage|Talkeetna|Talkeetna Airport
TKF|CA|America/Los_Angeles|Truckee|Truckee-Tahoe Airport
TKJ|AK|America/Anchorage|Tok|Tok Junction Airport
TKK|FM|Pacific/Chuuk|Weno Island|Chuuk International Airport
TLA|AK|America/Anchorage|Teller|Teller Airport
TLF|AK|America/Anchorage|Telida|Telida Airport
TLH|FL|America/New_York|Tallahassee|Tallahassee International Airport
TLJ|AK|America/Anchorage|Takotna|Tatalina Lrrs Airport
TLR|CA|America/Los_Angeles|Tulare|Mefford Field
TLT|AK|America/Anchorage|Tuluksak|Tuluksak Airport
TMA|GA|America/New_York|Tifton|Henry Tift Myers Airport
TMB|FL|America/New_York|Miami|Miami Executive Airport
TNC|AK|America/Nome|Tin City|Tin City Lrrs Airport
TNK|AK|America/Nome|Tununak|Tununak Airport
TNP|CA|America/Los_Angeles|Twentynine Palms|Twentynine Palms Airport
TNT|FL|America/New_York|Miami|Dade-Collier Training And Transition Airport
TNU|IA|America/Chicago|Newton|Newton Municipal-Earl Johnson Field
TOA|CA|America/Los_Angeles|Torrance|Zamperini Field
TOC|GA|America/New_York|Toccoa|Toccoa Rg Letourneau Field
TOG|AK|America/Anchorage|Togiak Village|Togiak Airport
TOI|AL|America/Chicago|Troy|Troy Municipal At N Kenneth Campbell Field
TOL|OH|America/New_York|Toledo|Eugene F Kranz Toledo Express Airport
TOP|KS|America/Chicago|Topeka|Philip Billard Municipal Airport
TOR|WY|America/Denver|Torrington|Torrington Municipal Airport
TPA|FL|America/New_York|Tampa|Tampa International Airport
TPF|FL|America/New_York|Tampa|Peter O Knight Airport
TPH|NV|America/Los_Angeles|Tonopah|Tonopah Airport
TPL|TX|America/Chicago|Temple|Draughon-Miller Central Texas Regional Airport
TRH|CA|America/Los_Angeles|Trona|Trona Airport
TRI|TN|America/New_York|Bristol/Johnson/Kingsport|Tri-Cities Airport
TRL|TX|America/Chicago|Terrell|Terrell Municipal Airport
TRM|CA|America/Los_Angeles|Palm Springs|Jacqueline Cochran Regional Airport
TRX|MO|America/Chicago|Trenton|Trenton Municipal Airport
TSG|AK|America/Anchorage|Tanacross|Tanacross Airport
TSM|NM|America/Denver|Taos|Taos Regional Airport
TSP|CA|America/Los_Angeles|Tehachapi|Tehachapi Municipal Airport
TTD|OR|America/Los_Angeles|Portland|Portland-Troutdale Airport
TTN|NJ|America/New_York|Trenton|Trenton Mercer Airport
TTO|SD|America/Chicago|Britton|Britton Municipal Airport
TUL|OK|America/Chicago|Tulsa|Tulsa International Airport
TUP|MS|America/Chicago|Tupelo|Tupelo Regional Airport
TUS|AZ|America/Phoenix|Tucson|Tucson International Airport
TVC|MI|America/New_York|Traverse City|Cherry Capital Airport
TVF|MN|America/Chicago|Thief River Falls|Thief River Falls Regional Airport
TVI|GA|America/New_York|Thomasville|Thomasville Regional Airport
TVL|CA|America/Los_Angeles|South Lake Tahoe|Lake Tahoe Airport
TWA|AK|America/Anchorage|Twin Hills|Twin Hills Airport
TWD|WA|America/Los_Angeles|Port Townsend|Jefferson County International Airport
TWE|AK|America/Nome|Taylor|Taylor Airport
TWF|ID|America/Boise|Twin Falls|Joslin Field/Magic Valley Regional Airport
TXK|AR|America/Chicago|Texarkana|Texarkana Regional-Webb Field
TYE|AK|America/Anchorage|Tyonek|Tyonek Airport
TYR|TX|America/Chicago|Tyler|Tyler Pounds Regional Airport
TYS|TN|America/New_York|Knoxville|Mc Ghee Tyson Airport
TYZ|AZ|America/Phoenix|Taylor|Taylor Airport
TZC|MI|America/Detroit|Caro|Tuscola Area Airport
UAM|GU|Pacific/Guam|Yigo|Andersen Afb Airport
UBS|MS|America/Chicago|Columbus|Columbus-Lowndes County Airport
UCA|NY|America/New_York|Utica|Oneida County Airport
UCE|LA|America/Chicago|Eunice|Eunice Airport
UCY|TN|America/Chicago|Union City|Everett-Stewart Regional Airport
UDD|CA|America/Los_Angeles|Palm Springs|Bermuda Dunes Airport
UES|WI|America/Chicago|Waukesha|Waukesha County Airport
UGB|AK|America/Anchorage|Pilot Point|Ugashik Bay Airport
UGN|IL|America/Chicago|Chicago/Waukegan|Waukegan Ntl Airport
UGS|AK|America/Anchorage|Ugashik|Ugashik Airport
UIL|WA|America/Los_Angeles|Quillayute|Quillayute Airport
UIN|IL|America/Chicago|Quincy|Quincy Regional-Baldwin Field
UKI|CA|America/Los_Angeles|Ukiah|Ukiah Municipal Airport
UKN|IA|America/Chicago|Waukon|Waukon Municipal Airport
UKT|PA|America/New_York|Quakertown|Quakertown Airport
ULM|MN|America/Chicago|New Ulm|New Ulm Municipal Airport
UMM|AK|America/Anchorage|Summit|Summit Airport
UMT|AK|America/Anchorage|Umiat|Umiat Airport
UMZ|AR|America/Chicago|Mena|Mena Intermountain Municipal Airport
UNK|AK|America/Anchorage|Unalakleet|Unalakleet Airport
UNU|WI|America/Chicago|Juneau|Dodge County Airport
UOS|TN|America/Chicago|Sewanee|Franklin County Airport
UOX|MS|America/Chicago|Oxford|University-Oxford Airport
UPP|HI|Pacific/Honolulu|Hawi|Upolu Airport
USA|NC|America/New_York|Concord|Concord-Padgett Regional Airport
USC|SC|America/New_York|Union|Union County, Troy Shelton Field
UST|FL|America/New_York|St Augustine|St Augustine Airport
UTM|MS|America/Chicago|Tunica|Tunica Municipal Airport
UTO|AK|America/Anchorage|Utopia Creek|Indian Mountain Lrrs Airport
UUK|AK|America/Anchorage|Kuparuk|Ugnu-Kuparuk Airport
UVA|TX|America/Chicago|Uvalde|Garner Field
UWA|MA|America/New_York|Ware|Ware Airport
VAD|GA|America/New_York|Valdosta|Moody Afb Airport
VAK|AK|America/Anchorage|Chevak|Chevak Airport
VBG|CA|America/Los_Angeles|Lompoc|Vandenberg Space Force Base Airport
VCT|TX|America/Chicago|Victoria|Victoria Regional Airport
VCV|CA|America/Los_Angeles|Victorville|Southern California Logistics Airport
VDI|GA|America/New_York|Vidalia|Vidalia Regional Airport
VDZ|AK|America/Anchorage|Valdez|Valdez Pioneer Field
VEE|AK|America/Anchorage|Venetie|Venetie Airport
VEL|UT|America/Denver|Vernal|Vernal Regional Airport
VEX|ND|America/Chicago|Tioga|Tioga Municipal Airport
VGT|NV|America/Los_Angeles|Las Vegas|North Las Vegas Airport
VHN|TX|America/Chicago|Van Horn|Culberson County Airport
VIH|MO|America/Chicago|Rolla/Vichy|Rolla Ntl Airport
VIS|CA|America/Los_Angeles|Visalia|Visalia Municipal Airport
VJI|VA|America/New_York|Abingdon|Virginia Highlands Airport
VKS|MS|America/Chicago|Vicksburg|Vicksburg Municipal Airport
VLA|IL|America/Chicago|Vandalia|Vandalia Municipal Airport
VLD|GA|America/New_York|Valdosta|Valdosta Regional Airport
VLE|AZ|America/Phoenix|Grand Canyon|Valle Airport
VNC|FL|America/New_York|Venice|Venice Municipal Airport
VNY|CA|America/Los_Angeles|Van Nuys|Van Nuys Airport
VOK|WI|America/Chicago|Camp Douglas|Volk Field
VPS|FL|America/Chicago|Valparaiso/Destin-Ft Walton Beach|Eglin Afb/Destin-Ft Walton Beach Airport
VPZ|IN|America/Chicago|Valparaiso|Porter County Regional Airport
VQQ|FL|America/New_York|Jacksonville|Cecil Airport
VQS|PR|America/Puerto_Rico|Isla De Vieques|Antonio Rivera Rodriguez Airport
VRB|FL|America/New_York|Vero Beach|Vero Beach Regional Airport
VRS|MO|America/Chicago|Versailles|Roy Otten Memorial Airfield
VSF|VT|America/New_York|Springfield|Hartness State (Springfield) Airport
VTN|NE|America/Chicago|Valentine|Miller Field
VYS|IL|America/Chicago|Peru|Illinois Valley Regional-Walter A Duncan Field
WAA|AK|America/Anchorage|Wales|Wales Airport
WAH|ND|America/Chicago|Wahpeton|Harry Stern Airport
WAL|VA|America/New_York|Wallops Island|Wallops Flight Facility Airport
WAY|PA|America/New_York|Waynesburg|Greene County Airport
WBB|AK|America/Nome|Stebbins|Stebbins Airport
WBK|MI|America/Detroit|West Branch|West Branch Community Airport
WBQ|AK|America/Anchorage|Beaver|Beaver Airport
WBR|MI|America/Detroit|Big Rapids|Roben-Hood Airport
WBU|CO|America/Denver|Boulder|Boulder Municipal Airport
WBW|PA|America/New_York|Wilkes-Barre|Wilkes-Barre Wyoming Valley Airport
WCR|AK|America/Anchorage|Chandalar Lake|Chandalar Lake Airport
WDG|OK|America/Chicago|Enid|Enid Woodring Regional Airport
WDN|WA|America/Los_Angeles|East Sound|Waldron Airstrip
WDR|GA|America/New_York|Winder|Barrow County Airport
WEA|TX|America/Chicago|Weatherford|Parker County Airport
WFK|ME|America/New_York|Frenchville|Northern Aroostook Regional Airport
WGO|VA|America/New_York|Winchester|Winchester Regional Airport
WHP|CA|America/Los_Angeles|Los Angeles|Whiteman Airport
WHT|TX|America/Chicago|Wharton|Wharton Regional Airport
WIB|TX|America/Chicago|Vernon|Wilbarger County Airport
WJF|CA|America/Los_Angeles|Lancaster|General Wm J Fox Airfield
WKK|AK|America/Anchorage|Aleknagik|Aleknagik /New Airport
WLD|KS|America/Chicago|Winfield/Arkansas City|Strother Field
WLK|AK|America/Anchorage|Selawik|Selawik Airport
WLW|CA|America/Los_Angeles|Willows|Willows/Glenn County Airport
WMC|NV|America/Los_Angeles|Winnemucca|Winnemucca Municipal Airport
WMH|AR|America/Chicago|Mountain Home|Baxter County Airport
WMO|AK|America/Anchorage|White Mountain|White Mountain Airport
WNA|AK|America/Anchorage|Napakiak|Napakiak Airport
WOW|AK|America/Anchorage|Willow|Willow Airport
WPO|CO|America/Denver|Paonia|North Fork Valley Airport
WRB|GA|America/New_York|Warner Robins|Robins Afb Airport
WRG|AK|America/Anchorage|Wrangell|Wrangell Airport
WRI|NJ|America/New_York|Wrightstown|Mc Guire Field (Joint Base Mc Guire Dix Lakehurst) Airport
WRL|WY|America/Denver|Worland|Worland Municipal Airport
WSF|AK|America/Nome|Cape Sarichef|Cape Sarichef Airport
WSG|PA|America/New_York|Washington|Washington County Airport
WSH|NY|America/New_York|Shirley|Brookhaven Airport
WSM|AK|America/Anchorage|Wiseman|Wiseman Airport
WSN|AK|America/Anchorage|South Naknek|South Naknek Nr 2 Airport
WST|RI|America/New_York|Westerly|Westerly State Airport
WTK|AK|America/Anchorage|Noatak|Noatak Airport
WTL|AK|America/Nome|Tuntutuliak|Tuntutuliak Airport
WTR|AZ|America/Phoenix|Whiteriver|Whiteriver Airport
WVI|CA|America/Los_Angeles|Watsonville|Watsonville Municipal Airport
WVL|ME|America/New_York|Waterville|Waterville Regional Airport
WWA|AK|America/Anchorage|Wasilla|Wasilla Airport
WWD|NJ|America/New_York|Wildwood|Cape May County Airport
WWR|OK|America/Chicago|Woodward|West Woodward Airport
WWT|AK|America/Nome|Mertarvik|Mertarvik Airport
WYS|MT|America/Denver|West Yellowstone|Yellowstone Airport
XMD|SD|America/Chicago|Madison|Madison Municipal Airport
XNA|AR|America/Chicago|Fayetteville/Springdale/Rogers|Northwest Arkansas Ntl Airport
XPR|SD|America/Denver|Pine Ridge|Pine Ridge Airport
XSD|NV|America/Los_Angeles|Tonopah|Tonopah Test Range
XWA|ND|America/Chicago|Williston|Williston Basin International Airport
YAK|AK|America/Anchorage|Yakutat|Yakutat Airport
YAP|FM|Pacific/Chuuk|Yap Island|Yap International Airport
YIP|MI|America/New_York|Detroit|Willow Run Airport
YKM|WA|America/Los_Angeles|Yakima|Yakima Air Trml/Mcallister Field
YKN|SD|America/Chicago|Yankton|Chan Gurney Municipal Airport
YNG|OH|America/New_York|Youngstown/Warren|Youngstown/Warren Regional Airport
YUM|AZ|America/Phoenix|Yuma|Yuma Mcas/Yuma International Airport
ZNC|AK|America/Anchorage|Nyac|Nyac Airport
ZPH|FL|America/New_York|Zephyrhills|Zephyrhills Municipal Airport
ZZV|OH|America/New_York|Zanesville|Zanesville Municipal Airport
`;

export const STATE_CODES = new Map<string, string>([["ALABAMA", "AL"], ["ALASKA", "AK"], ["ARIZONA", "AZ"], ["ARKANSAS", "AR"], ["CALIFORNIA", "CA"], ["COLORADO", "CO"], ["CONNECTICUT", "CT"], ["DELAWARE", "DE"], ["DISTRICT OF COLUMBIA", "DC"], ["FLORIDA", "FL"], ["GEORGIA", "GA"], ["HAWAII", "HI"], ["IDAHO", "ID"], ["ILLINOIS", "IL"], ["INDIANA", "IN"], ["IOWA", "IA"], ["KANSAS", "KS"], ["KENTUCKY", "KY"], ["LOUISIANA", "LA"], ["MAINE", "ME"], ["MARYLAND", "MD"], ["MASSACHUSETTS", "MA"], ["MICHIGAN", "MI"], ["MINNESOTA", "MN"], ["MISSISSIPPI", "MS"], ["MISSOURI", "MO"], ["MONTANA", "MT"], ["NEBRASKA", "NE"], ["NEVADA", "NV"], ["NEW HAMPSHIRE", "NH"], ["NEW JERSEY", "NJ"], ["NEW MEXICO", "NM"], ["NEW YORK", "NY"], ["NORTH CAROLINA", "NC"], ["NORTH DAKOTA", "ND"], ["OHIO", "OH"], ["OKLAHOMA", "OK"], ["OREGON", "OR"], ["PENNSYLVANIA", "PA"], ["RHODE ISLAND", "RI"], ["SOUTH CAROLINA", "SC"], ["SOUTH DAKOTA", "SD"], ["TENNESSEE", "TN"], ["TEXAS", "TX"], ["UTAH", "UT"], ["VERMONT", "VT"], ["VIRGINIA", "VA"], ["WASHINGTON", "WA"], ["WEST VIRGINIA", "WV"], ["WISCONSIN", "WI"], ["WYOMING", "WY"], ["AMERICAN SAMOA", "AS"], ["GUAM", "GU"], ["NORTHERN MARIANA ISLANDS", "MP"], ["PUERTO RICO", "PR"], ["VIRGIN ISLANDS", "VI"]]);
